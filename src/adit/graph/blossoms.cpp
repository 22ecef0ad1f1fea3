#include "adit/graph/blossoms.hpp"

#include <numeric>
#include <set>

namespace adit {

Blossoms::Blossoms(const Lists<VertexId>& neighbours)
    : mates(neighbours.size(), kAbsent),
      neighbours_(neighbours),
      parents_(mates),
      bases_(mates.size()),
      is_even_(mates.size()) {
  std::iota(bases_.begin(), bases_.end(), 0);
}

void Blossoms::reach(VertexId vertex, bool is_even) {
  reached_.push_back(vertex);
  if (is_even) is_even_[vertex] = true, queue_.push_back(vertex);
}

void Blossoms::shrink_blossom(VertexId one, VertexId other) {
  const auto above = [&](VertexId base) { return mates[base] == kAbsent ? kAbsent : bases_[parents_[mates[base]]]; };
  std::set<VertexId> bases;
  for (VertexId base = bases_[one]; base != kAbsent; base = above(base)) bases.insert(base);
  VertexId common = bases_[other];
  while (!bases.contains(common)) common = above(common);
  bases.clear();
  for (auto [vertex, child] : {std::pair(one, other), std::pair(other, one)}) {
    for (; bases_[vertex] != common; vertex = parents_[child]) {
      bases.insert({bases_[vertex], bases_[mates[vertex]]});
      parents_[vertex] = child;
      child = mates[vertex];
    }
  }
  for (const VertexId vertex : reached_) {
    if (!bases.contains(bases_[vertex])) continue;
    bases_[vertex] = common;
    if (!is_even_[vertex]) is_even_[vertex] = true, queue_.push_back(vertex);
  }
}

VertexId Blossoms::search(VertexId root, const std::function<bool(VertexId)>& is_open) {
  for (const VertexId vertex : reached_) parents_[vertex] = kAbsent, bases_[vertex] = vertex, is_even_[vertex] = false;
  reached_.clear(), queue_.clear();
  reach(root, true);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const VertexId vertex = queue_[next];
    for (const VertexId other : neighbours_[vertex]) {
      if (bases_[vertex] == bases_[other] || mates[vertex] == other || !is_open(other)) continue;
      if (is_even_[other]) {
        shrink_blossom(vertex, other);
      } else if (parents_[other] == kAbsent) {
        parents_[other] = vertex;
        reach(other, false);
        if (mates[other] == kAbsent) return other;
        reach(mates[other], true);
      }
    }
  }
  return kAbsent;
}

bool Blossoms::augment(VertexId root, const std::function<bool(VertexId)>& is_open,
                       const std::function<void(VertexId, VertexId)>& flip) {
  const VertexId end = search(root, is_open);
  for (VertexId vertex = end; vertex != kAbsent;) {
    const VertexId parent = parents_[vertex];
    const VertexId next = mates[parent];
    pair(vertex, parent);
    flip(vertex, parent);
    if (next != kAbsent) flip(parent, next);
    vertex = next;
  }
  return end != kAbsent;
}

}  // namespace adit
