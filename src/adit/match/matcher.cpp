// Backtracking over a tree of steps, in which the counts of subtrees multiply and are remembered (as in DecoMine: Chen
// and Qian, 2023). A leaf is never chosen, only counted. The last child of each step is the one that may be split.
#include "adit/match/matcher.hpp"

namespace adit::match {
namespace {

bool is_taken(const std::vector<const Choice*>& rivals, VertexId vertex) {
  bool is_found = false;
  for (const Choice* rival : rivals) is_found |= rival->image == vertex;
  return is_found;
}

}  // namespace

/// After the universe's `ids`. Calls visit(place, vertex) until it returns false.
template <class Visit>
[[gnu::always_inline]] inline void Matcher::for_each_candidate(Step& step, Walk::Range range, Visit visit) {
  const VertexId* const ids = step.universe->list.data();
  if (range.begin >= range.end) return;
  if (step.narrowing == nullptr) {
    for (std::uint32_t at = range.begin; at < range.end && visit(at, ids[at]);) ++at;
    return;
  }
  const Word* const bits = step.narrowing->bits(*walk_);
  Word wanted = ~(bit_mask(range.begin) - 1);
  for (std::size_t i = range.begin / kWordBits; i < words_for(range.end); ++i, wanted = ~Word{0}) {
    for (Word word = bits[i] & wanted; word != 0; word &= word - 1) {
      const auto at = static_cast<std::uint32_t>(i * kWordBits + std::countr_zero(word));
      if (at >= range.end || !visit(at, ids[at])) return;
    }
  }
}

std::size_t Matcher::count_leaf(Step& step) {
  const SortedIds ids = step.universe->ids();
  std::size_t count = ids.size();
  Narrowing* const last = step.narrowing;
  if (count == 0) return 0;
  if (last == nullptr) {
    for (const Choice* rival : step.rivals) count -= holds(ids, rival->image) ? 1 : 0;
    return count;
  }
  // No other step would use its row again.
  if (last->before == nullptr && !last->is_apart && last->rows->users == 1 && last->rows->back == nullptr &&
      step.rivals.empty())
    return last->rows->count(last->ancestor->image, *walk_);
  const Word* const bits = last->bits(*walk_);
  count = count_bits({bits, words_for(ids.size())});
  for (const Choice* rival : step.rivals) {
    const std::uint32_t place = step.universe->places()[rival->image];
    count -= place != 0 && test_bit(bits, place - 1) ? 1 : 0;
  }
  return count;
}

/// For a step whose only child is a leaf that takes one look: most of the time of most counts.
std::optional<std::uint64_t> Matcher::count_twig(Step& step, Walk::Range range) {
  Step& leaf = *step.children[0];
  if (step.children.size() > 1 || !leaf.children.empty() || !leaf.rivals.empty() || leaf.scope != nullptr) return {};
  std::uint64_t sum = 0;
  const auto add_up = [&](auto count_at) {
    if (step.rivals.empty()) {
      for_each_candidate(step, range, [&](std::uint32_t, VertexId vertex) { return sum += count_at(vertex), true; });
    } else {
      for_each_candidate(step, range, [&](std::uint32_t, VertexId vertex) {
        return sum += is_taken(step.rivals, vertex) ? 0 : count_at(vertex), true;
      });
    }
    return sum;
  };
  if (leaf.tally != nullptr)
    return add_up([counts = leaf.tally->counts(*walk_)](VertexId vertex) { return counts[vertex]; });

  const Narrowing* const last = leaf.narrowing;
  if (last == nullptr || last->is_apart || last->before == nullptr || last->ancestor != &step.choice) return {};
  const std::size_t words = words_for(leaf.universe->ids().size());
  if (words == 0) return 0;
  const Word* const kept = last->before->bits(*walk_);
  LocalRows& rows = *last->rows;
  rows.refresh(*walk_);
  if (words == 1) return add_up([&](VertexId vertex) { return std::popcount(*kept & *rows.of(vertex, *walk_)); });
  return add_up([&](VertexId vertex) { return count_common({kept, words}, rows.of(vertex, *walk_)); });
}

template <class Number, bool MaySplit>
[[gnu::always_inline]] inline Number Matcher::count_subtree(Step& step) {
  if (step.tally != nullptr) return step.tally->counts(*walk_)[step.parent->choice.image];
  if (step.scope == nullptr)
    return step.children.empty() ? Number(count_leaf(step)) : count_anew<Number, MaySplit>(step);
  auto& memo =
      std::get<std::deque<std::vector<Scratch::Memo<Number>>>>(scratch_.memos)[step.memo][step.parent->choice.image];
  const bool is_whole = !MaySplit || step.children.empty() || walk_->is_thorough();
  if (is_whole && memo.stamp == step.scope->stamp) return memo.count;
  Number count = step.children.empty() ? Number(count_leaf(step)) : count_anew<Number, MaySplit>(step);
  if (is_whole && (!MaySplit || walk_->is_thorough())) memo = {count, step.scope->stamp};
  return count;
}

template <class Number, bool MaySplit>
[[gnu::always_inline]] inline Number Matcher::count_children(Step& step, VertexId image) {
  step.choice = {image, ++scratch_.clock};
  if (step.children.size() == 1) return count_subtree<Number, MaySplit>(*step.children[0]);
  Number product = 1;
  for (Step* const child : std::span(step.children).first(step.children.size() - 1)) {
    if ((product *= count_subtree<Number, false>(*child)) == 0) return 0;
  }
  return product * count_subtree<Number, MaySplit>(*step.children.back());
}

template <class Number, bool MaySplit>
Number Matcher::count_anew(Step& step) {
  const auto size = static_cast<std::uint32_t>(step.universe->ids().size());
  if (size == 0) return 0;
  const Walk::Range range = MaySplit ? walk_->enter(size) : Walk::Range{0, size};
  walk_->spend(10 + (step.narrowing != nullptr ? size / 8 : 2 * size));
  Number sum = 0;
  if (const std::optional<std::uint64_t> twig = count_twig(step, range)) {
    sum = *twig;
  } else {
    for_each_candidate(step, range, [&](std::uint32_t at, VertexId vertex) {
      if (is_taken(step.rivals, vertex)) return true;
      if (MaySplit && !walk_->choose(at, range.end)) return false;
      return sum += count_children<Number, MaySplit>(step, vertex), true;
    });
  }
  if (MaySplit) walk_->leave();
  return sum;
}

/// On the way to the target, each of whose images gets its count times the `weight` of what lies beside that way.
template <class Number, class Add>
void Matcher::credit(Step& step, const Number& weight, Add add) {
  const auto size = static_cast<std::uint32_t>(step.universe->ids().size());
  const Walk::Range range = walk_->enter(size);
  for_each_candidate(step, range, [&](std::uint32_t at, VertexId vertex) {
    if (is_taken(step.rivals, vertex)) return true;
    if (step.children.empty()) return add(vertex, weight), true;
    if (!walk_->choose(at, range.end)) return false;
    walk_->spend(20);
    if (!step.is_above_target) return add(vertex, weight * count_children<Number, true>(step, vertex)), true;
    step.choice = {vertex, ++scratch_.clock};
    Number product = weight;
    for (std::size_t i = 0; i + 1 < step.children.size() && product != 0; ++i)
      product *= count_subtree<Number, false>(*step.children[i]);
    return product != 0 ? credit(*step.children.back(), product, add) : void(), true;
  });
  walk_->spend(size), walk_->leave();
}

template <class Number>
void Matcher::count_as(const std::function<void(VertexId, const Count&)>& take) {
  auto& memos = std::get<std::deque<std::vector<Scratch::Memo<Number>>>>(scratch_.memos);
  const bool gathers = steps_[0].is_above_target;
  memos.resize(std::max(memos.size(), memos_ + 1));
  for (std::size_t i = 0; i < memos_ + (gathers ? 1 : 0); ++i)
    memos[i].resize(std::max(memos[i].size(), subject_.original.size()));
  Scratch::Memo<Number>* const sums = memos[memos_].data();
  const std::uint64_t stamp = ++scratch_.clock;
  Ids met;
  credit(steps_[0], Number(1), [&](VertexId vertex, const Number& count) {
    if (count == 0) return;
    if (!gathers) return take(vertex, count);
    if (sums[vertex].stamp != stamp) sums[vertex] = {0, stamp}, met.push_back(vertex);
    sums[vertex].count += count;
  });
  for (const VertexId vertex : met) take(vertex, sums[vertex].count);
}

void Matcher::count(Walk& walk, const std::function<void(VertexId, const Count&)>& take) {
  walk_ = &walk;
  bound_ < 1e38 ? count_as<Wide>(take) : count_as<Count>(take);
}

bool Matcher::list_from(Step& step, const Take& take, std::span<const VertexId> first) {
  const SortedIds ids = step.universe->ids();
  Walk::Range range = walk_->enter(ids.size());
  if (!first.empty()) {
    range.begin = static_cast<std::uint32_t>(place_among(ids, first[0]));
    range.end = range.begin + (range.begin < ids.size() && ids[range.begin] == first[0] ? 1 : 0);
  }
  bool goes_on = true;
  for_each_candidate(step, range, [&](std::uint32_t at, VertexId vertex) {
    if (is_taken(step.rivals, vertex)) return true;
    if (!walk_->choose(at, range.end)) return false;
    step.choice = {images_[step.node] = vertex, ++scratch_.clock};
    walk_->spend(step.children.empty() ? 100 : 20);
    return goes_on = step.children.empty() ? take(images_)
                                           : list_from(*step.children[0], take, first.subspan(first.empty() ? 0 : 1));
  });
  return walk_->leave(), goes_on;
}

bool Matcher::list(Walk& walk, const Take& take, std::span<const VertexId> first) {
  return walk_ = &walk, list_from(steps_[0], take, first);
}

}  // namespace adit::match
