#include "adit/engine/rounds/scoreboard.hpp"

#include <algorithm>

namespace adit {

void Scores::add(const Scores& other) {
  for (const auto& [grade, count] : other.counts) counts[grade] += count;
  skipped = std::min(skipped, other.skipped);
  bound = std::min(bound, other.bound);
}

Scoreboard::Scoreboard(const Round& round, const Ranking& ranking)
    : goal_(round.goal),
      capacity_(round.type == Round::Type::census ? ranking.capacity : nullptr),
      scores_{.bound = {round.type == Round::Type::test ? 0 : round.floor}} {}

void Scoreboard::add(Grade grade, std::uint64_t count) {
  if (scores_.bound < grade) return;
  scores_.counts[grade] += count;
  total_ += count;
  while (capacity_ && static_cast<double>(total_) > capacity_(scores_.bound.score)) raise({scores_.bound.score + 1});
  while (total_ >= goal_) {
    const auto worst = scores_.counts.rbegin();
    if (total_ - worst->second < goal_) return raise(worst->first);
    raise(std::next(worst)->first);
  }
}

void Scoreboard::skip(Grade best) { scores_.skipped = std::min(scores_.skipped, best); }

void Scoreboard::add(const Scores& scores) {
  raise(scores.bound);
  for (const auto& [grade, count] : scores.counts) add(grade, count);
  skip(scores.skipped);
}

void Scoreboard::raise(Grade bound) {
  scores_.bound = std::min(scores_.bound, bound);
  while (!scores_.counts.empty() && scores_.bound < scores_.counts.rbegin()->first) {
    total_ -= scores_.counts.rbegin()->second;
    scores_.counts.erase(std::prev(scores_.counts.end()));
  }
}

Scores Scoreboard::summary() const {
  constexpr std::uint64_t kEntries = 128;
  Scores few{.skipped = scores_.skipped, .bound = scores_.bound};
  std::uint64_t held_back = 0;
  for (const auto& [grade, count] : scores_.counts) {
    if ((held_back += count) > total_ / kEntries)
      few.counts.emplace_hint(few.counts.end(), grade, std::exchange(held_back, 0));
  }
  return few;
}

}  // namespace adit
