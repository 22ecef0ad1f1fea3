// Where the matcher needs distinct values for many vertices at once, which is bipartite matching.

#include <algorithm>

#include "adit/miners/subgraphs/matcher.hpp"

namespace adit::subgraphs {

bool Matcher::match_leaves() {
  matching_.clear();
  leaf_blames_.clear();
  for (const Node leaf : leaves_) {
    const Slot& slot = slots_[leaf];
    Blame blame = slot.options.blame;
    free_.clear();
    // A leaf with as many options as there are leaves can always be served.
    for (auto value = slot.options.values.begin(); value != slot.options.values.end() && free_.size() < leaves_.size();
         ++value) {
      if (!test_bit(slot.domain->bits.data(), *value)) continue;
      const VertexId vertex = slot.holders[*value];
      if (is_used(vertex)) {
        blame |= blame_for(user_of(vertex));
      } else {
        free_.push_back(vertex);
      }
    }
    leaf_blames_.push_back(blame);
    if (matching_.add(free_)) continue;
    blame_ = 0;
    for (std::size_t i = 0; i < leaf_blames_.size(); ++i) blame_ |= matching_.is_crowded(i) ? leaf_blames_[i] : 0;
    return false;
  }
  for (std::size_t i = 0; i < leaves_.size(); ++i) {
    Slot& slot = slots_[leaves_[i]];
    used_.push_back(matching_.choice(i));
    used_filter_ |= bit_mask(used_.back());
    slot.image = *std::ranges::lower_bound(slot.options.values, used_.back(), {},
                                           [&](Holder value) { return slot.holders[value]; });
  }
  return true;
}

/// False once the vertex has so many that it can always be served.
bool Matcher::gather_reach(Node node, SortedIds values) {
  Slot& slot = slots_[node];
  for (const Holder value : values) {
    if (!test_bit(slot.domain->bits.data(), value) || std::ranges::find(slot.reach, value) != slot.reach.end())
      continue;
    if (is_used(slot.holders[value])) {
      slot.reach_blame |= blame_for(user_of(slot.holders[value]));
      continue;
    }
    slot.reach.push_back(value);
    if (slot.reach.size() >= slots_.size() - used_.size()) return false;
  }
  return true;
}

/// Spreads out from the placed vertices, as far as the values stay few, and matches those. If it fails, `blame_` says
/// why.
bool Matcher::has_room() {
  narrow_.clear();
  for (Node node = 0; node < slots_.size(); ++node) {
    Slot& slot = slots_[node];
    slot.reach.clear();
    slot.reach_blame = slot.options.blame;
    slot.is_reached = slot.placed || (slot.options.placed_links > 0 && gather_reach(node, slot.options.values));
    if (slot.is_reached && !slot.placed) narrow_.push_back(node);
  }
  matching_.clear();
  for (std::size_t i = 0; i < narrow_.size(); ++i) {
    const Slot& slot = slots_[narrow_[i]];
    free_.clear();
    for (const Holder value : slot.reach) free_.push_back(slot.holders[value]);
    if (!matching_.add(free_)) {
      blame_ = 0;
      for (std::size_t j = 0; j <= i; ++j) blame_ |= matching_.is_crowded(j) ? slots_[narrow_[j]].reach_blame : 0;
      return false;
    }
    for (const Constraint& constraint : slot.constraints) {
      Slot& other = slots_[constraint.to];
      if (other.is_reached) continue;
      other.reach.clear();
      other.reach_blame = slot.reach_blame;
      other.is_reached = std::ranges::all_of(
          slot.reach, [&](Holder value) { return gather_reach(constraint.to, constraint.relation->row(value)); });
      if (other.is_reached) narrow_.push_back(constraint.to);
    }
  }
  return true;
}

}  // namespace adit::subgraphs
