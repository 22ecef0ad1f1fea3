#include "adit/miners/parts/sentence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <map>

namespace adit {
namespace {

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

}  // namespace

std::string capitalised(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string such_as(const Graph& graph, Ids vertices) {
  constexpr std::size_t kFew = 3;
  const bool is_whole = vertices.size() <= kFew + 1;
  std::ranges::stable_sort(vertices, std::greater(), [&](VertexId vertex) { return graph.edges[vertex].size(); });
  std::vector<std::string> names;
  for (const VertexId vertex : std::span(vertices).first(is_whole ? vertices.size() : kFew))
    names.emplace_back(display_names(graph)[vertex]);
  // Names may hold commas themselves.
  const bool has_commas =
      std::ranges::any_of(names, [](const std::string& name) { return name.find(',') != name.npos; });
  return (is_whole ? "" : "such as ") + (has_commas ? fmt::format("{}", fmt::join(names, "; ")) : listed(names));
}

std::string role_of(const std::vector<std::string>& items) { return fmt::format("{{{}}}", fmt::join(items, ", ")); }

std::string against_chance(const Surprise& surprise) {
  return fmt::format(", where chance gives {} (lift {})", surprise.expected == 0 ? "none" : rounded(surprise.expected),
                     rounded(surprise.lift));
}

std::vector<std::string> globs_for(const std::vector<std::string>& names) {
  std::vector<std::string> globs;
  for (const std::string& name : names) {
    std::string& glob = globs.emplace_back();
    for (const char& c : name) {
      // A list drops the spaces around its entries.
      const bool is_outer_space = c == ' ' && (&c == &name.front() || &c == &name.back());
      const bool is_special = c == '*' || c == '?' || (c == '[' && name.find(']') != std::string::npos);
      glob += c == '\\' ? "[\\\\]" : is_outer_space ? "[ ]" : is_special ? std::string{'\\', c} : std::string{c};
    }
  }
  return globs;
}

Sentence about_labels(const std::vector<std::string>& labels, const Observations& known, Settings::value_type size) {
  Sentence said{.settings = {std::move(size), {"min-labels", std::to_string(labels.size())}}, .topics = labels};
  if (!labels.empty()) said.settings.insert(said.settings.begin(), {"only", Given::of_list(globs_for(labels)).text});
  if (const std::optional<Surprise>& surprise = known.surprise) {
    said.text = fmt::format("Those with {} have {} among them{}. ", role_of(labels), counted(surprise->measure, "link"),
                            against_chance(*surprise));
  }
  return said;
}

bool is_trend(std::string_view item) {
  return item.find('=') == std::string::npos && (item.ends_with('+') || item.ends_with('-'));
}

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

std::string when(const std::vector<std::string>& times, const Graph& graph) {
  return times.size() == 1 ? times[0] : listed(times, 3) + weekly(times, graph);
}

std::string by_chance(const Comparison& comparison) {
  return comparison.expected < 0.01 ? "under 0.01" : rounded(comparison.expected);
}

}  // namespace adit
