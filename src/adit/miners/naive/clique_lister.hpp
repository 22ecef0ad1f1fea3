#pragma once

#include "adit/miners/naive/step_links.hpp"

namespace adit::naive {

/// Bron and Kerbosch's enumeration with a pivot, on sorted lists.
class CliqueLister {
 public:
  CliqueLister(const StepLinks& links, const Ids& vertices, std::size_t least_size) : least_size_(least_size) {
    for (const VertexId vertex : vertices) {
      Ids& around = neighbours_[vertex];
      for (const Link& link : links.at(vertex, 0)) {
        if (contains(vertices, link.other)) around.push_back(link.other);
      }
    }
  }

  void list(const std::function<void(const Ids&)>& visit) const {
    const auto rank = [&](VertexId vertex) { return std::pair(neighbours_.at(vertex).size(), vertex); };
    for (const auto& [first, around] : neighbours_) {
      Ids later;
      Ids earlier;
      for (const VertexId vertex : around) (rank(vertex) > rank(first) ? later : earlier).push_back(vertex);
      Ids clique{first};
      grow(clique, later, earlier, visit);
    }
  }

  /// The vertices that are joined to all of `some`.
  [[nodiscard]] Ids joined_to(const Ids& some) const {
    Ids joined = neighbours_.at(some[0]);
    for (const VertexId vertex : some) joined = common(joined, neighbours_.at(vertex));
    return joined;
  }

 private:
  void grow(Ids& clique, Ids open, Ids done, const std::function<void(const Ids&)>& visit) const {
    if (clique.size() + open.size() < least_size_) return;
    if (open.empty()) return done.empty() ? visit(distinct(clique)) : void();
    Ids spared;
    for (const Ids* pivots : {&open, &done}) {
      for (const VertexId pivot : *pivots) {
        if (Ids around = among(open, pivot); around.size() > spared.size()) spared = std::move(around);
      }
    }
    for (const VertexId vertex : Ids(open)) {
      if (contains(spared, vertex)) continue;
      clique.push_back(vertex);
      grow(clique, among(open, vertex), among(done, vertex), visit);
      clique.pop_back();
      std::erase(open, vertex);
      done.push_back(vertex);
    }
  }

  /// Those of `some` that are joined to `vertex`.
  [[nodiscard]] Ids among(Ids some, VertexId vertex) const {
    const Ids& around = neighbours_.at(vertex);
    std::erase_if(some, [&](VertexId other) { return !contains(around, other); });
    return some;
  }

  std::size_t least_size_;
  std::unordered_map<VertexId, Ids> neighbours_;
};

}  // namespace adit::naive
