#include "adit/engine/rounds/rounds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "adit/engine/output/record.hpp"

namespace adit {
namespace {

/// A round seeks no more than this many patterns, or a few times those before it, so that one whose floor is far too
/// low still ends soon.
constexpr std::uint64_t kLeastGoal = 256;
constexpr double kGrowth = 4;
/// The last round may grow more, if the rounds before it are wasted.
constexpr double kLastGrowth = 16;
/// Falling short costs a whole round, so each aims a little beyond what it needs.
constexpr double kMargin = 1.25;
using RoundWords = std::array<std::uint64_t, sizeof(Round) / sizeof(std::uint64_t)>;
/// With the settled patterns.
constexpr std::size_t kFixedWords = 10;
static_assert(RoundWords().size() + 1 == kFixedWords, "checkpoints hold a round");

}  // namespace

bool RoundsState::keeps(std::string_view key, Grade bound) const {
  const RankedKey ranked = RankedKey::from(key);
  return ranked.grade <= (ranked.round < reached.size() ? reached[ranked.round] : bound);
}

std::vector<std::uint64_t> RoundsState::words() const {
  const auto own = std::bit_cast<RoundWords>(round);
  std::vector all(own.begin(), own.end());
  all.push_back(settled_patterns);
  for (const Grade& grade : reached) all.insert(all.end(), {grade.score, grade.size});
  return all;
}

bool RoundsState::assign(const std::vector<std::uint64_t>& words) {
  if (words.size() < kFixedWords || words.size() % 2 != 0 || (words.size() - kFixedWords) / 2 != words[1]) return false;
  const auto type = static_cast<Round::Type>(words[0]);
  *this = {{type, words[1], words[2], words[3], {words[4], words[5]}, words[6], words[7], words[8]}, words[9]};
  for (std::size_t at = kFixedWords; at < words.size(); at += 2) reached.push_back({words[at], words[at + 1]});
  return type > Round::Type::plain && type <= Round::Type::test && round.goal > 0;
}

RoundsState Rounds::first(std::uint64_t wanted) const {
  const std::uint64_t floor = std::max(ranking_.first_floor, ranking_.least_score);
  if (ranking_.capacity) return {{.type = Round::Type::census, .floor = floor}};
  return {{.type = Round::Type::best,
           .floor = floor,
           .goal = std::min(wanted, kLeastGoal),
           .largest_size = ranking_.first_size}};
}

RoundsState Rounds::next(RoundsState state, const Scores& scores, std::uint64_t wanted) const {
  Round& round = state.round;
  Scoreboard board(round, ranking_);
  board.add(scores);
  ++round.number;
  if (round.type == Round::Type::census) {
    state.reached.push_back(kAboveAll);
    round = {Round::Type::test, round.number, board.bound().score, wanted, kAboveAll, UINT64_MAX, 0, board.total()};
    return state;
  }
  // What was found below a gap is not settled, but it shows how far down the next round has to look.
  const Grade found_to = board.bound();
  const bool has_gap = scores.skipped != kBelowAll && scores.skipped <= found_to;
  if (has_gap) board.raise({scores.skipped.score, scores.skipped.size - 1});
  state.reached.push_back(board.bound());
  if (round.settled < board.bound())
    std::tie(round.settled, state.settled_patterns) = std::pair(board.bound(), board.total());
  if (round.type == Round::Type::test) return state;

  const auto doubled = [](std::uint64_t size) { return size > UINT64_MAX / 2 ? UINT64_MAX : 2 * size; };
  if (has_gap) {
    round.floor = found_to.score;
    scores.skipped.size > round.largest_size ? round.largest_size = doubled(round.largest_size) : ++round.effort;
    return state;
  }
  for (const auto& [grade, count] : board.scores().counts)
    round.largest_size = std::max(round.largest_size, doubled(grade.size));
  const auto found = static_cast<double>(state.settled_patterns);
  const bool is_last =
      static_cast<double>(wanted) <= std::max<double>((ranking_.remembers ? kGrowth : kLastGrowth) * found, kLeastGoal);
  const double target =
      is_last ? kMargin * static_cast<double>(wanted) : std::max<double>(kGrowth * found, kLeastGoal / 2.0);
  round.goal = is_last ? wanted : std::min(wanted, static_cast<std::uint64_t>(2 * target));
  const std::uint64_t lowest = ranking_.lowest_after ? ranking_.lowest_after(board.bound().score) : 0;
  round.floor = std::max({next_floor(board, target), lowest, ranking_.least_score});
  return state;
}

/// Takes the number of patterns to be a power of the floor, as it was over the last three quarters of them.
std::uint64_t Rounds::next_floor(const Scoreboard& board, double target) const {
  const Grade reached = board.bound();
  const auto floor = static_cast<double>(reached.score);
  double ratio = 0.7;
  std::uint64_t better = 0;
  for (const auto& [grade, count] : board.scores().counts) {
    if (board.total() < 8 || 4 * (better += count) < board.total()) continue;
    const double steps = std::log(target / static_cast<double>(board.total())) / std::log(4);
    ratio = std::clamp(std::pow(floor / (static_cast<double>(grade.score) + 1), steps), ranking_.remembers ? 0.7 : 0.25,
                       1.0);
    break;
  }
  // A bound with a size has left some patterns of its score.
  return std::min(static_cast<std::uint64_t>(floor * ratio), reached.score - (reached.size == UINT64_MAX ? 1 : 0));
}

bool Rounds::is_over(const RoundsState& state, std::uint64_t wanted) const {
  return state.settled_patterns >= wanted || state.round.settled >= Grade{ranking_.capacity ? 0 : ranking_.least_score};
}

}  // namespace adit
