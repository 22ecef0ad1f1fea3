#include "adit/miners/coevolution/trend_sets.hpp"

#include <algorithm>

namespace adit::coevolution {
namespace {

// Bounds use doubles, and cut only when they miss by more than rounding could explain. Verdicts use integers.
constexpr double kMargin = 1e-9;

double real(std::uint64_t number) { return static_cast<double>(number); }

}  // namespace

void TrendSets::search(const Group& group, std::span<const Step> times, BitsView held, const Context& context,
                       const std::function<void(const TrendSet&)>& found) {
  context_ = &context;
  found_ = &found;
  cells_ = group.size() * times.size();
  movements_.count(group, times, counts_);
  list_choices(held);
  chosen_.clear();
  valid_.clear();
  extend(0, {});
}

std::strong_ordering TrendSets::against_gain(Size a, Size b) const {
  return Wide{a.volume * b.leaves} * params_.min_gain.denominator <=>
         Wide{b.volume * a.leaves} * params_.min_gain.numerator;
}

/// Whether it is a minority, or its parent moves so purely that lifting it can never cost enough.
bool TrendSets::is_hopeless(TrendId trend) const {
  if (counts_[trend] < counts_[trend ^ 1]) return true;
  const HierarchyNode& node = nodes_[trend / 2];
  if (node.parent == kRoot) return false;
  const Size parent = size_code(2 * node.parent + trend % 2);
  const double room = real(cells_ * (parent.leaves - node.leaves) + counts_[trend]);
  return params_.min_gain.to_double() * real(parent.volume) > room * (1 + kMargin);
}

void TrendSets::list_choices(BitsView held) {
  choices_.clear();
  for_each_bit(held, [&](TrendId trend) {
    if (!is_hopeless(trend)) choices_.push_back({.trend = trend});
  });
  const auto end_of = [&](std::size_t at) {
    std::size_t end = at + 1;
    while (end < choices_.size() && choices_[end].trend / 2 < nodes_[choices_[at].trend / 2].end) ++end;
    return end;
  };
  // Choices that exclude no other go last, so that a set already found can cover all that remains of a branch.
  std::vector<Choice> free;
  std::size_t kept = 0;
  for (std::size_t at = 0, end = 0; at < choices_.size(); at = end) {
    end = end_of(at);
    for (std::size_t i = at; i < end; ++i) (end == at + 1 ? free.emplace_back() : choices_[kept++]) = choices_[i];
  }
  choices_.resize(kept);
  for (std::size_t at = 0; at < kept; ++at) choices_[at].next = end_of(at);
  for (const Choice& choice : free) choices_.push_back({.trend = choice.trend, .next = choices_.size() + 1});

  const double purity = params_.min_purity.to_double();
  least_purity_ = 1;
  choices_.push_back({});
  for (std::size_t at = choices_.size() - 1; at-- > 0;) {
    Choice& choice = choices_[at];
    const Choice& without = choices_[at + 1];
    const Choice& after = choices_[choice.next];
    const Size own = size_code(choice.trend);
    choice.best_surplus =
        std::max(without.best_surplus, real(own.volume) - purity * real(cells_ * own.leaves) + after.best_surplus);
    choice.most_volume = std::max(without.most_volume, own.volume + after.most_volume);
    choice.most_leaves = std::max(without.most_leaves, own.leaves + after.most_leaves);
    least_purity_ = std::min(least_purity_, real(own.volume) / real(cells_ * own.leaves));
  }
  least_purity_ = std::max(least_purity_, purity);
}

void TrendSets::extend(std::size_t at, Size size) {
  context_->check_cancelled();
  for (; can_succeed(at, size) && !is_inside_found(at); ++at) {
    if (at + 1 == choices_.size()) return judge(size);
    const Size own = size_code(choices_[at].trend);
    chosen_.push_back(choices_[at].trend);
    extend(choices_[at].next, {size.volume + own.volume, size.leaves + own.leaves});
    chosen_.pop_back();
  }
}

TrendSets::Size TrendSets::chosen_under(std::uint32_t node) const {
  Size under;
  for (const TrendId trend : chosen_) {
    if (trend / 2 < node || trend / 2 >= nodes_[node].end) continue;
    under = {under.volume + counts_[trend], under.leaves + nodes_[trend / 2].leaves};
  }
  return under;
}

bool TrendSets::can_succeed(std::size_t at, Size size) const {
  const Choice& rest = choices_[at];
  const double most_volume = real(size.volume + rest.most_volume);
  const double slack = kMargin * real(cells_ * (size.leaves + rest.most_leaves));
  if (size.volume + rest.most_volume < params_.min_volume || size.leaves + rest.most_leaves < params_.min_attributes ||
      real(size.volume) + rest.best_surplus + slack < params_.min_purity.to_double() * real(cells_ * size.leaves)) {
    return false;
  }
  const double gain = params_.min_gain.to_double();
  for (const TrendId trend : chosen_) {
    const HierarchyNode& node = nodes_[trend / 2];
    // Rule 3, with purity at most 1: the more volume lies outside the parent, the less a lift can cost.
    if (node.parent != kRoot && gain > 1) {
      const Size parent = size_code(2 * node.parent + trend % 2);
      const Size under = chosen_under(node.parent);
      const double room = real(cells_ * (parent.leaves - under.leaves) + under.volume) - gain * real(parent.volume);
      if ((gain - 1) * real(size.volume - under.volume) > room + gain * (slack + kMargin * real(parent.volume)))
        return false;
    }
    // Rule 4: the leaves that a child would shed must be worth keeping, even at the least purity.
    for (std::uint32_t child = trend / 2 + 1; child < node.end && !params_.keep_general; child = nodes_[child].end) {
      const double shed_cells = real(cells_ * (node.leaves - nodes_[child].leaves));
      const double shed_volume = real(counts_[trend] - counts_[2 * child + trend % 2]);
      const bool exact = least_purity_ == 1 && params_.min_gain == Fraction{1};
      if (gain * least_purity_ * shed_cells - shed_volume >= (gain - 1) * most_volume + (exact ? 0 : gain * slack))
        return false;
    }
  }
  return true;
}

bool TrendSets::is_inside_found(std::size_t at) const {
  return std::ranges::any_of(valid_, [&](const Bits& set) {
    return std::ranges::all_of(chosen_, [&](TrendId trend) { return test_bit(set.data(), trend); }) &&
           std::all_of(choices_.begin() + static_cast<std::ptrdiff_t>(at), choices_.end() - 1,
                       [&](const Choice& choice) { return test_bit(set.data(), choice.trend); });
  });
}

void TrendSets::judge(Size size) {
  if (Fraction{size.volume, cells_ * size.leaves} < params_.min_purity) return;
  std::optional<Fraction> gain;
  for (const TrendId trend : chosen_) {
    const HierarchyNode& node = nodes_[trend / 2];
    const auto replacing = [&](Size old, TrendId other) {
      return Size{size.volume - old.volume + counts_[other], size.leaves - old.leaves + nodes_[other / 2].leaves};
    };
    if (node.parent != kRoot) {
      const Size lifted = replacing(chosen_under(node.parent), 2 * node.parent + trend % 2);
      if (std::is_lt(against_gain(size, lifted))) return;
      const Fraction ratio{size.volume * lifted.leaves, lifted.volume * size.leaves};
      gain = std::min(gain.value_or(ratio), ratio);
    }
    for (std::uint32_t child = trend / 2 + 1; child < node.end && !params_.keep_general; child = nodes_[child].end) {
      if (std::is_gteq(against_gain(replacing(size_code(trend), 2 * child + trend % 2), size))) return;
    }
  }
  Bits& set = valid_.emplace_back(movements_.words, 0);
  for (const TrendId trend : chosen_) set_bit(set.data(), trend);
  (*found_)({listed(set), size.volume, cells_ * size.leaves, gain ? std::optional(gain->to_double()) : std::nullopt});
}

}  // namespace adit::coevolution
