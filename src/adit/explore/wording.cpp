#include "adit/explore/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <map>

#include "adit/graph/indexes/names.hpp"
#include "adit/miners/parts/occurrences.hpp"

namespace adit::explore {
namespace {

using match::Node;
using match::Pattern;

/// All the edges between two vertices, as the first sees them.
std::string link_between(const Pattern& pattern, Node from, Node to) {
  std::map<std::string, unsigned> ways;
  for (const Pattern::Edge& edge : pattern.edges) {
    if (std::minmax(edge.source, edge.target) == std::minmax(from, to))
      ways[edge.label.value_or("")] |= !edge.is_arrow ? 0 : edge.source == from ? 1 : 2;
  }
  constexpr std::string_view kSigns[] = {"–", "→", "←", "↔"};
  std::string text;
  append_joined(text, ways, "", [&](const auto& each) {
    text +=
        each.first.empty() ? std::string(kSigns[each.second]) : fmt::format("–[{}]{}", each.first, kSigns[each.second]);
  });
  return text;
}

std::vector<Ids> neighbours_of(const Pattern& pattern) {
  std::vector<Ids> around(pattern.vertices.size());
  for (const Pattern::Edge& edge : pattern.edges)
    around[edge.source].push_back(edge.target), around[edge.target].push_back(edge.source);
  for (Ids& own : around) own = distinct(std::move(own));
  return around;
}

std::string_view name_of(const std::vector<Ids>& around) {
  const std::size_t size = around.size();
  const std::size_t most = std::ranges::max(around, {}, &Ids::size).size();
  std::size_t ends = 0;
  for (const Ids& own : around) ends += own.size();
  if (size < 3) return size == 1 ? "vertex" : "pair";
  if (ends == size * (size - 1)) return size == 3 ? "triangle" : "clique";
  if (most == 2) return ends < 2 * size ? "chain" : "ring";
  if (ends < 2 * size) return most + 1 == size ? "star" : "tree";
  return "cluster";
}

std::string ordinal(std::size_t number) {
  const std::size_t last = number / 10 % 10 == 1 ? 0 : number % 10;
  return fmt::format("{}{}", number, last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
}

/// From Sunday, for a time that is spelled as 2024-03-31.
std::optional<unsigned> weekday_of(std::string_view time) {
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

/// Such as ", 12 of them Fridays", if many of the steps are, and most snapshots are not.
std::string weekly(const Strings& times, const Ids& steps) {
  constexpr std::string_view kDays[] = {"Sundays",   "Mondays", "Tuesdays", "Wednesdays",
                                        "Thursdays", "Fridays", "Saturdays"};
  std::size_t counts[std::size(kDays)] = {};
  for (const std::uint32_t step : steps) {
    if (const auto day = weekday_of(times[step])) ++counts[*day];
  }
  const auto* const most = std::ranges::max_element(counts);
  if (*most < 4 || 5 * *most < 2 * steps.size() || weekday_of(times[0]) == weekday_of(times[1])) return {};
  return fmt::format(", {} of them {}", *most == steps.size() ? "all" : with_commas(*most), kDays[most - counts]);
}

}  // namespace

std::string capitalised(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string count_text(double count) { return with_commas(fmt::format("{:.0f}", count)); }

std::string times_text(double count) { return count == 1 ? "once" : count_text(count) + " times"; }

std::string part_of_whole(double part, double whole) {
  return (part == whole ? "all " : (part == 0 ? "none" : count_text(part)) + " of the ") + count_text(whole);
}

std::string against(double expected) {
  return ", where chance gives " + (expected == 0 ? "none" : expected < 0.01 ? "under 0.01" : rounded(expected));
}

std::string chance_means(std::string_view meaning, const Claim& claim) {
  const std::size_t shuffles = claim.shuffled.size();
  return fmt::format(" Chance means {} ({}).", meaning,
                     shuffles == 0
                         ? fmt::format("adjusted p at most {:.2g}", claim.adjusted_p)
                         : fmt::format("adjusted p {:.2g}, by {} shuffles", claim.adjusted_p, with_commas(shuffles)));
}

std::string shape_in_words(const Pattern& pattern) {
  const std::vector<Ids> around = neighbours_of(pattern);
  // Chains read best from an end, and arrows from their tails.
  const auto against_arrow = [&](Node from, Node to) { return link_between(pattern, from, to).ends_with("←"); };
  const Node first = std::ranges::min(ids_below(around.size()), {}, [&](Node node) {
    return std::pair(around[node].size(), std::ranges::count_if(around[node], std::bind_front(against_arrow, node)));
  });
  Ids order;
  const auto write = [&](auto& self, Node node, Node parent) -> std::string {
    const std::size_t earlier = order.size();
    order.push_back(node);
    Ids others = around[node];
    std::ranges::stable_sort(others, {},
                             [&](Node other) { return std::pair(against_arrow(node, other), around[other].size()); });
    std::vector<std::string> branches;
    for (const Node other : others) {
      const auto place = static_cast<std::size_t>(std::ranges::find(order, other) - order.begin());
      if (other == parent || (place > earlier && place < order.size())) continue;
      branches.push_back(link_between(pattern, node, other) + ' ' +
                         (place < earlier ? "back to the " + ordinal(place + 1) : self(self, other, node)));
    }
    std::string text = occurrences::role_of(pattern.vertices[node].items);
    for (const std::string& branch : branches) text += &branch == &branches.back() ? ' ' + branch : " (" + branch + ')';
    return text;
  };
  return std::string(name_of(around)) + ' ' + write(write, first, first);
}

std::string links_in_words(const Pattern& pattern) {
  const std::vector<Ids> around = neighbours_of(pattern);
  std::vector<std::string> links;
  for (Node from = 0; from < around.size(); ++from) {
    for (const Node to : around[from]) {
      const std::string link = link_between(pattern, from, to);
      if (!link.ends_with("←") && (from < to || link_between(pattern, to, from).ends_with("←")))
        links.push_back(fmt::format("{} {} {}", pattern.vertices[from].name, link, pattern.vertices[to].name));
    }
  }
  return listed(links);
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

std::string when(const Graph& graph, const Ids& steps) {
  std::vector<std::string> times;
  times.reserve(steps.size());
  for (const std::uint32_t step : steps) times.emplace_back(graph.snapshots.times[step]);
  return listed(times, 3) + weekly(graph.snapshots.times, steps);
}

std::vector<std::string> globs_for(const std::vector<std::string>& names) {
  std::vector<std::string> globs;
  for (const std::string& name : names) {
    std::string& glob = globs.emplace_back();
    for (const char& c : name) {
      // A list drops the spaces around its entries, and a shell the line ends after a word.
      const bool is_outer = (c == ' ' || c == '\n') && (&c == &name.front() || &c == &name.back());
      const bool is_special = c == '*' || c == '?' || (c == '[' && name.find(']') != std::string::npos);
      glob += c == '\\'    ? "[\\\\]"
              : is_outer   ? std::string{'[', c, ']'}
              : is_special ? std::string{'\\', c}
                           : std::string{c};
    }
  }
  return globs;
}

Settings::value_type only(const std::vector<std::string>& names) {
  return {"only", Given::of_list(globs_for(names)).text};
}

}  // namespace adit::explore
