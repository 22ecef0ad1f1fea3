#include "adit/io/reading.hpp"

#include <atomic>
#include <cctype>
#include <set>
#include <vector>

#include "adit/base/parallel.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

constexpr std::size_t kMostCommentBytes = 1 << 16;

/// In lower case. A colon or an equals sign is the word "is", and any other mark but a hyphen is the word ".".
std::vector<std::string> words_of_comment(std::string_view comment) {
  std::string spaced;
  for (const char c : lower_case(comment)) {
    const bool is_letter = std::isalnum(static_cast<unsigned char>(c)) != 0;
    spaced += is_letter ? std::string(1, c) : c == ':' || c == '=' ? " is " : is_blank(c) || c == '-' ? " " : " . ";
  }
  std::vector<std::string> words;
  for (std::string_view rest = trimmed(spaced); !rest.empty();) words.emplace_back(take_word(rest));
  return words;
}

/// "Undirected graph", "a directed, signed network", "edges are not directed" and "directed: false" are statements.
/// "Films directed by" and the title of a column are not.
void add_statements(const std::vector<std::string>& words, std::set<bool>& said) {
  const auto is = [&](std::size_t at, std::string_view choices) {
    return at < words.size() && is_among(words[at], choices);
  };
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (!is(at, "directed undirected") || is(at + 1, "by at to toward towards")) continue;
    const bool is_denied = is(at - 1, "not non un");
    const bool is_set = is(at + 1, "is") && is(at + 2, "true yes 1 false no 0");
    bool is_stated = is_set || is_denied || words.size() == 1 || is(at - 1, "is are");
    for (std::size_t next = at + 1; next <= at + 4; ++next)
      is_stated |= is(next, "graph graphs multigraph network networks edge edges edgelist links");
    if (is_stated) said.insert((words[at] == "directed") != (is_denied || (is_set && is(at + 2, "false no 0"))));
  }
}

/// For an edge whose pair is linked both ways. An event is listed twice only at one time: else it was answered.
bool is_listed_twice(const Graph& graph, VertexId source, std::uint64_t edge) {
  if (graph.edge_labels.empty() && !graph.is_log()) return true;
  const std::optional<std::uint64_t> mirror = mirror_of(graph, source, edge);
  return mirror && (!graph.is_log() || std::ranges::equal(graph.events.times[edge], graph.events.times[*mirror]));
}

}  // namespace

std::optional<bool> directed_by_comment(std::string_view text) {
  std::set<bool> said;
  for (text = text.substr(0, kMostCommentBytes); !text.empty();) {
    const std::string_view line = trimmed(take_line(text));
    if (line.empty()) continue;
    if (line[0] != '#' && line[0] != '%') break;
    const std::string_view comment = line.substr(std::min(line.find_first_not_of("#% "), line.size()));
    // A row of hashtags is no comment.
    if (comment.find('#') == std::string_view::npos || is_blank(line[1]))
      add_statements(words_of_comment(comment), said);
  }
  return said.size() == 1 ? std::optional(*said.begin()) : std::nullopt;
}

void settle_direction(const Reading& reading, Graph& graph) {
  std::string& reason = graph.origin.direction_reason;
  if (reading.direction != Direction::kUnstated) return void(reason = "as the input has it");
  graph.origin.is_direction_inferred = true;
  graph.directed = reading.directed_by_comment.value_or(true);
  if (reading.directed_by_comment) return void(reason = "as a comment says");
  if (reading.has_sides) return void(reason = "as its edges go from one side to the other");

  // The order of two ends proves nothing, unless some pairs are linked both ways and others are not.

  constexpr std::size_t kVerticesATask = 1 << 10;
  std::atomic<bool> has_mutual = false;
  std::atomic<bool> has_unanswered = false;
  std::atomic<std::uint64_t> mirrored = 0;
  // Looking from the lower ends is enough, as the count shows whether the higher ends have more.
  const auto look = [&](std::size_t begin, std::size_t end, VertexId first_target, VertexId end_target) {
    if (has_mutual && has_unanswered) return;
    std::uint64_t looked_at = 0;
    std::uint64_t answered = 0;
    bool is_mutual = false;
    for (auto source = static_cast<VertexId>(begin); source < end; ++source) {
      for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
        const VertexId target = graph.edges.values[edge];
        if (target < source || target < first_target || target >= end_target) continue;
        ++looked_at;
        if (!std::ranges::binary_search(graph.edges[target], source)) continue;
        is_mutual = true;
        answered += is_listed_twice(graph, source, edge) ? 1 : 0;
      }
    }
    mirrored += answered;
    if (is_mutual) has_mutual = true;
    if (answered < looked_at) has_unanswered = true;
  };
  const Array<VertexId>& targets = graph.edges.values;
  const std::vector<VertexId> cuts = cut_into_windows(
      graph.edges.offsets, overflow::window_in(targets.data(), targets.size_bytes()) / sizeof targets[0]);
  for (std::size_t i = 1; i < cuts.size(); ++i)
    parallel_ranges(cuts[i], kVerticesATask, [&](auto begin, auto end) { look(begin, end, cuts[i - 1], cuts[i]); });
  graph.directed = has_mutual && 2 * mirrored < graph.edges.values.size();
  reason = graph.directed ? "as only some edges are listed both ways"
           : has_mutual   ? "as every edge is listed both ways"
                          : "as no pair is linked both ways";
}

}  // namespace adit
