#include <fmt/format.h>

#include <chrono>
#include <map>
#include <set>

#include "adit/explore/habits.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

bool is_trend(const std::string& item) {
  return item.find('=') == std::string::npos && (item.ends_with('+') || item.ends_with('-'));
}

/// "a rise in a and b, and a fall in c". Any other item stands as it is.
std::string changes_of(const std::vector<std::string>& items) {
  std::map<std::string_view, std::vector<std::string>, std::greater<>> by_kind;
  for (const std::string& item : items) {
    by_kind[!is_trend(item)       ? ""
            : item.ends_with('+') ? "a rise in "
                                  : "a fall in "]
        .push_back(item.substr(0, item.size() - (is_trend(item) ? 1 : 0)));
  }
  std::string text;
  append_joined(text, by_kind, ", with ", [&](const auto& kind) { (text += kind.first) += listed(kind.second, 4); });
  return text;
}

/// From Sunday, for a time that is spelled as 2024-03-31.
std::optional<unsigned> weekday_of(const std::string& time) {
  if (time.size() != 10 || time[4] != '-' || time[7] != '-') return std::nullopt;
  const auto number = [&](std::size_t at, std::size_t size) {
    unsigned value = 0;
    std::from_chars(time.data() + at, time.data() + at + size, value);
    return value;
  };
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(number(0, 4))),
                                         std::chrono::month(number(5, 2)), std::chrono::day(number(8, 2))};
  return date.ok() ? std::optional(std::chrono::weekday(date).c_encoding()) : std::nullopt;
}

/// Such as ", 12 of them Fridays", if many of the times are, and most snapshots are not.
std::string weekly(const std::vector<std::string>& times, const Graph& graph) {
  constexpr std::string_view kDays[] = {"Sundays",   "Mondays", "Tuesdays", "Wednesdays",
                                        "Thursdays", "Fridays", "Saturdays"};
  std::size_t counts[std::size(kDays)] = {};
  for (const std::string& time : times) {
    if (const auto day = weekday_of(time)) ++counts[*day];
  }
  const auto* const most = std::ranges::max_element(counts);
  const bool is_daily =
      weekday_of(std::string(graph.snapshots.times[0])) != weekday_of(std::string(graph.snapshots.times[1]));
  if (!is_daily || *most < 4 || 5 * *most < 2 * times.size()) return {};
  return fmt::format(", {} of them {}", *most == times.size() ? "all" : with_commas(*most), kDays[most - counts]);
}

std::string when(const std::vector<std::string>& times, const Graph& graph) {
  return times.size() == 1 ? times[0] : listed(times, 3) + weekly(times, graph);
}

std::string by_chance(const Turnout& turnout) {
  return turnout.expected < 0.01 ? "under 0.01" : rounded(turnout.expected);
}

}  // namespace

void describe_change(Candidate& candidate, const CoEvolution& pattern, const Turnout& turnout, const Graph& graph,
                     const naive::PatternNames& names) {
  const naive::Ids times = names.times(pattern.times, 2);
  candidate.steps = rank::Cover::of_members({times.begin(), times.end()});
  candidate.sentence = fmt::format(
      "{}, at {} ({}), {}. By chance, {} of them and their neighbours would do so.",
      capitalised(changes_of(pattern.trends)), counted(pattern.vertices.size(), "linked vertex", "linked vertices"),
      such_as(graph, names.vertices(pattern.vertices)),
      times.size() == 1
          ? fmt::format("from {} to {}", pattern.times[0], graph.snapshots.times[times[0] + 1])
          : fmt::format("in each of the {} steps that start at {}", times.size(), when(pattern.times, graph)),
      by_chance(turnout));
  candidate.options = words(fmt::format("--min-vertices {} --min-times {} --min-volume {}", pattern.vertices.size(),
                                        pattern.times.size(), pattern.volume));
}

void describe_change(Candidate& candidate, const Evolution& pattern, const Turnout& turnout, const Graph& graph,
                     const naive::PatternNames& names) {
  const naive::Ids starts = names.times(pattern.times, pattern.steps.size());
  candidate.steps = rank::Cover::of_members({starts.begin(), starts.end()});
  constexpr std::size_t kMostStages = 4;
  std::vector<std::string> stages;
  std::set<std::string> topics;
  std::size_t fewest = SIZE_MAX;
  for (const std::vector<Evolution::Member>& members : pattern.steps) {
    std::map<std::string, std::size_t> holders;
    for (const Evolution::Member& member : members) {
      for (const std::string& item : member.items) ++holders[item];
    }
    const auto& [item, count] = *std::ranges::max_element(holders, {}, [](const auto& each) { return each.second; });
    if (stages.size() < kMostStages) stages.push_back(fmt::format("{} at {}", changes_of({item}), with_commas(count)));
    topics.insert(is_trend(item) ? item.substr(0, item.size() - 1) : item);
    fewest = std::min(fewest, members.size());
  }
  candidate.topics.assign(topics.begin(), topics.end());
  std::string story;
  append_joined(story, stages, ", then ", [&](const std::string& stage) { story += stage; });
  candidate.sentence = fmt::format(
      "{}, the same linked vertices ({}) show {}{}; it starts at {}. Its steps have {} vertices in all, where chance "
      "gives {}.",
      pattern.support == 2 ? "Twice" : with_commas(pattern.support) + " times",
      such_as(graph, names.vertices(pattern.core)), story,
      pattern.steps.size() > kMostStages ? fmt::format(", and so on for {} steps", pattern.steps.size()) : "",
      when(pattern.times, graph), rounded(turnout.observed), by_chance(turnout));
  candidate.options = words(
      fmt::format("--min-support {} --min-vertices {} --min-common {}", pattern.support, fewest, pattern.core.size()));
}

}  // namespace adit::explore
