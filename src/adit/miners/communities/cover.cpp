#include "adit/miners/communities/cover.hpp"

namespace adit::communities {

void CliqueCover::add_cliques_from(const OrderedGraph& graph, std::uint32_t first, const Context& context) {
  first_ = first;
  around_.take(graph, first);
  const SortedIds members = around_.members;
  if (members.size() + 1 < clique_size_) return;
  if (clique_size_ == 2) return mark(first), void(std::ranges::for_each(members, [&](auto member) { mark(member); }));
  if (covers_greedily(graph)) return;
  around_.link(graph);
  unmarked_.assign(around_.words, 0);
  for (std::uint32_t i = 0; i < members.size(); ++i) {
    if (!has(members[i])) set_bit(unmarked_.data(), i);
  }
  with_width(around_.words, [&]<std::size_t Width> {
    DenseGroups<Width, CliqueCover> groups(around_, clique_size_, stack_, context, *this);
    set_bits(groups.candidates(), 0, members.size());
    groups.search(clique_size_ - 1);
  });
}

/// Linking the members takes the square of their number, so it pays to look for one clique first.
bool CliqueCover::covers_greedily(const OrderedGraph& graph) {
  constexpr std::size_t kMostStarts = 16;
  const SortedIds members = around_.members;
  if (!std::ranges::all_of(members, [&](std::uint32_t member) { return has(member); })) return false;
  const std::size_t room = members.size() + kVectorSlack;
  common_.resize(2 * room);
  const std::size_t step = members.size() / kMostStarts + 1;
  for (std::size_t start = 0; start < members.size(); start += step) {
    SortedIds left = members.subspan(start);
    std::uint32_t missing = clique_size_ - 1;
    for (; missing > 1 && left.size() >= missing; --missing) {
      std::uint32_t* const out = common_.data() + missing % 2 * room;
      left = {out, intersect(left.subspan(1), graph.later(left[0]), out)};
    }
    if (left.size() >= missing) return mark(first_), true;
  }
  return false;
}

bool CliqueCover::skips(const Word* chosen, const Word* candidates) const {
  for (std::size_t i = 0; i < around_.words; ++i) {
    if (((candidates[i] | chosen[i]) & unmarked_[i]) != 0) return false;
  }
  return has(first_);
}

void CliqueCover::visit(const Word* chosen, const Word* rest, bool /*is_clique*/) {
  mark(first_);
  for (std::size_t i = 0; i < around_.words; ++i) {
    const Word added = (chosen[i] | rest[i]) & unmarked_[i];
    for_each_bit(added, i * kWordBits, [&](std::uint32_t member) { mark(around_.members[member]); });
    unmarked_[i] &= ~added;
  }
}

void CliqueCover::mark(std::uint32_t vertex) {
  if (!has(vertex)) set_bit(marks_.data(), vertex), found.push_back(vertex);
}

}  // namespace adit::communities
