#include "adit/miners/communities/dense_groups.hpp"

#include <algorithm>

namespace adit::communities {

void DenseGroupSearch::for_each_group(const DegeneracyOrder& order, const Context& context, const Visit& visit) {
  context_ = &context;
  visit_ = &visit;
  search(order);
}

std::vector<std::uint32_t> DenseGroupSearch::covered(const DegeneracyOrder& order, const Context& context) {
  context_ = &context;
  visit_ = nullptr;
  covered_.assign(words_for(order.original.size()), 0);
  search(order);
  std::vector<std::uint32_t> vertices;
  for_each_bit(covered_, [&](std::uint32_t vertex) { vertices.push_back(order.original[vertex]); });
  std::ranges::sort(vertices);
  return vertices;
}

void DenseGroupSearch::search(const DegeneracyOrder& order) {
  places_.resize(std::max(places_.size(), order.original.size()), 0);
  for (first_ = static_cast<std::uint32_t>(order.original.size()); first_-- > 0;) {
    members_ = order.later[first_];
    if (members_.size() + 1 < clique_size_ || (visit_ == nullptr && covers_greedily(order))) continue;
    words_ = words_for(members_.size());
    link_members(order);
    chosen_.assign(words_, 0);
    uncovered_.assign(words_, 0);
    for (std::uint32_t i = 0; i < members_.size() && visit_ == nullptr; ++i) {
      if (!test_bit(covered_.data(), members_[i])) set_bit(uncovered_.data(), i);
    }
    stack_.assign(2 * words_ * clique_size_, 0);
    set_bits(stack_.data(), 0, members_.size());
    clique_size_ == 2 ? visit_group(stack_.data(), false) : expand(stack_.data(), clique_size_ - 1);
  }
}

/// Linking the members takes the square of their number, so it pays to look for one clique first.
bool DenseGroupSearch::covers_greedily(const DegeneracyOrder& order) {
  constexpr std::size_t kMostStarts = 16;
  if (!std::ranges::all_of(members_, [&](std::uint32_t member) { return test_bit(covered_.data(), member); }))
    return false;
  const std::size_t room = members_.size() + kVectorSlack;
  common_.resize(2 * room);
  const std::size_t step = members_.size() / kMostStarts + 1;
  for (std::size_t start = 0; start < members_.size(); start += step) {
    SortedIds left = members_.subspan(start);
    std::uint32_t missing = clique_size_ - 1;
    for (; missing > 1 && left.size() >= missing; --missing) {
      std::uint32_t* const out = common_.data() + missing % 2 * room;
      left = {out, intersect(left.subspan(1), order.later[left[0]], out)};
    }
    if (left.size() < missing) continue;
    set_bit(covered_.data(), first_);
    return true;
  }
  return false;
}

void DenseGroupSearch::link_members(const DegeneracyOrder& order) {
  rows_.assign(members_.size() * words_, 0);
  for (std::uint32_t i = 0; i < members_.size(); ++i) places_[members_[i]] = i + 1;
  for (std::uint32_t i = 0; i < members_.size(); ++i) {
    for (const std::uint32_t neighbour : order.later[members_[i]]) {
      if (places_[neighbour] == 0) continue;
      set_bit(&rows_[i * words_], places_[neighbour] - 1);
      set_bit(&rows_[(places_[neighbour] - 1) * words_], i);
    }
  }
  for (const std::uint32_t member : members_) places_[member] = 0;
}

/// The chosen vertices are a clique, which lacks `missing` of the candidates to be one of k. That is 2 or more.
void DenseGroupSearch::expand(Word* candidates, std::uint32_t missing) {
  context_->check_cancelled();
  if (adds_nothing(candidates)) return;
  const Degrees degrees = peel(candidates, missing - 1);
  if (degrees.vertices == 0) return;
  // If any `missing` candidates have a common neighbour, any clique turns into any other, a vertex at a time.
  const std::uint64_t most_unlinked = degrees.vertices - degrees.least;
  if (most_unlinked == 1 || most_unlinked * missing < degrees.vertices)
    return visit_group(candidates, most_unlinked == 1);
  if (missing == 2) return visit_components(candidates);

  Word* const branches = candidates + words_;
  Word* const narrowed = branches + words_;
  for (std::size_t i = 0; i < words_; ++i) branches[i] = candidates[i] & ~row(degrees.pivot)[i];
  for_each_bit(BitsView(branches, words_), [&](std::uint32_t member) {
    for (std::size_t i = 0; i < words_; ++i) narrowed[i] = candidates[i] & row(member)[i];
    set_bit(chosen_.data(), member);
    expand(narrowed, missing - 1);
    clear_bit(chosen_.data(), member);
    clear_bit(candidates, member);
  });
}

bool DenseGroupSearch::adds_nothing(const Word* candidates) const {
  if (visit_ != nullptr || !test_bit(covered_.data(), first_)) return false;
  for (std::size_t i = 0; i < words_; ++i) {
    if (((candidates[i] | chosen_[i]) & uncovered_[i]) != 0) return false;
  }
  return true;
}

DenseGroupSearch::Degrees DenseGroupSearch::peel(Word* candidates, std::uint32_t least_degree) const {
  while (true) {
    Degrees degrees;
    std::uint32_t most = 0;
    for_each_bit(BitsView(candidates, words_), [&](std::uint32_t member) {
      std::uint32_t degree = 0;
      for (std::size_t i = 0; i < words_; ++i) degree += std::popcount(candidates[i] & row(member)[i]);
      if (degree < least_degree) clear_bit(candidates, member);
      degrees = {degrees.vertices + 1, std::min(degrees.least, degree), degree > most ? member : degrees.pivot};
      most = std::max(most, degree);
    });
    if (degrees.least >= least_degree) return degrees;
  }
}

void DenseGroupSearch::visit_components(Word* candidates) {
  Word* const component = candidates + words_;
  Word* const frontier = component + words_;
  for (std::uint32_t seed = 0; (seed = next_bit({candidates, words_}, seed)) != UINT32_MAX;) {
    std::fill_n(component, 2 * words_, 0);
    for (std::uint32_t member = seed; member != UINT32_MAX; member = next_bit({frontier, words_}, 0)) {
      clear_bit(candidates, member);
      set_bit(component, member);
      for (std::size_t i = 0; i < words_; ++i) frontier[i] = (frontier[i] | row(member)[i]) & candidates[i];
    }
    visit_group(component, false);
  }
}

/// The first vertex, the chosen ones and `rest`.
void DenseGroupSearch::visit_group(const Word* rest, bool is_clique) {
  group_.assign(1, first_);
  for (std::size_t i = 0; i < words_; ++i) {
    for_each_bit(chosen_[i] | rest[i], i * kWordBits,
                 [&](std::uint32_t member) { group_.push_back(members_[member]); });
    uncovered_[i] &= ~(chosen_[i] | rest[i]);
  }
  if (visit_ != nullptr) return (*visit_)({group_, is_clique});
  for (const std::uint32_t vertex : group_) set_bit(covered_.data(), vertex);
}

}  // namespace adit::communities
