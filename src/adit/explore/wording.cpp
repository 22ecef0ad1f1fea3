#include "adit/explore/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "adit/inspect/naive/hubs.hpp"
#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/naive/shape.hpp"

namespace adit::explore {
namespace {

std::string role_of(const std::vector<std::string>& items) { return fmt::format("{{{}}}", fmt::join(items, ", ")); }

/// A pattern without its directions.
struct Skeleton {
  explicit Skeleton(const Subgraph& pattern) : around(pattern.vertices.size()) {
    for (const Subgraph::Edge& edge : pattern.edges) {
      links += around[edge.source].insert(edge.target).second ? 1 : 0;
      around[edge.target].insert(edge.source);
      arcs.emplace(edge.source, edge.target);
    }
    for (const auto& own : around) most_neighbours = std::max(most_neighbours, own.size());
  }

  [[nodiscard]] std::string_view name() const {
    const std::size_t size = around.size();
    if (size == 2) return "pair";
    if (2 * links == size * (size - 1)) return size == 3 ? "triangle" : "clique";
    if (most_neighbours == 2) return links < size ? "chain" : "ring";
    if (links < size) return most_neighbours + 1 == size ? "star" : "tree";
    return "cluster";
  }

  /// Whether some vertex reaches all along arcs.
  [[nodiscard]] bool is_rooted() const {
    naive::Shape shape{.items = std::vector<naive::Ids>(around.size())};
    for (const auto& [source, target] : arcs) shape.arcs.push_back({source, target, 0});
    return shape.is_rooted();
  }

  /// Along a chain or a ring.
  [[nodiscard]] std::vector<std::uint32_t> walk() const {
    std::vector<std::uint32_t> order{static_cast<std::uint32_t>(
        std::ranges::min_element(around, {}, &std::set<std::uint32_t>::size) - around.begin())};
    while (order.size() < around.size()) {
      order.push_back(*std::ranges::find_if(around[order.back()],
                                            [&](std::uint32_t next) { return std::ranges::count(order, next) == 0; }));
    }
    return order;
  }

  std::vector<std::set<std::uint32_t>> around;
  std::set<std::pair<std::uint32_t, std::uint32_t>> arcs;
  std::size_t links = 0;
  std::size_t most_neighbours = 0;
};

std::string chain_of(const Subgraph& pattern, const Skeleton& skeleton, bool directed) {
  const std::vector<std::uint32_t> order = skeleton.walk();
  std::string chain = role_of(pattern.vertices[order[0]]);
  for (std::size_t i = 1; i < order.size(); ++i) {
    std::set<std::string> labels;
    for (const Subgraph::Edge& edge : pattern.edges) {
      if (!edge.label.empty() && std::minmax(edge.source, edge.target) == std::minmax(order[i - 1], order[i]))
        labels.insert(edge.label);
    }
    chain += fmt::format(" {}{}{} {}", directed && skeleton.arcs.contains({order[i], order[i - 1]}) ? "<" : "",
                         labels.empty() ? "-" : fmt::format("-[{}]-", fmt::join(labels, ", ")),
                         directed && skeleton.arcs.contains({order[i - 1], order[i]}) ? ">" : "",
                         role_of(pattern.vertices[order[i]]));
  }
  return chain;
}

std::string against_chance(const Surprise& surprise) {
  return fmt::format(", where chance gives {} (lift {})", surprise.expected == 0 ? "none" : rounded(surprise.expected),
                     rounded(surprise.lift));
}

void describe_subgraph(Candidate& candidate, const Graph& graph) {
  const auto& pattern = results::as<Subgraph>(candidate.line.pattern);
  const std::uint64_t support = pattern.support.value_or(0);
  const bool is_uniform = std::ranges::count(pattern.vertices, pattern.vertices[0]) == std::ssize(pattern.vertices);
  candidate.sentence = capitalised(shape_of(pattern, graph.directed));
  candidate.sentence +=
      graph.is_collection()
          ? fmt::format(" is in {} of the {} graphs", with_commas(support), with_commas(graph.graph_count()))
      : is_uniform && candidate.cover.size() == support
          ? fmt::format(": {} are in one", counted(support, "vertex", "vertices"))
          : fmt::format(": at least {} each of its parts", counted(support, "vertex plays", "vertices play"));
  candidate.sentence += (candidate.line.surprise ? against_chance(*candidate.line.surprise) : "") + ".";

  const std::size_t most_items = std::ranges::max(pattern.vertices, {}, &std::vector<std::string>::size).size();
  candidate.options = Words{"--only", globs_for(candidate.topics)} +
                      words(fmt::format("--min-support {} --min-vertices {} --max-vertices {} --max-items {}{}",
                                        support, pattern.vertices.size(), pattern.vertices.size(), most_items,
                                        graph.directed && !Skeleton(pattern).is_rooted() ? " --shape connected" : ""));
}

/// What is surprising comes first.
std::string links_against_chance(const Candidate& candidate) {
  const std::optional<Surprise>& surprise = candidate.line.surprise;
  if (!surprise) return "";
  return fmt::format("Those with {} have {} among them{}. ", role_of(candidate.topics),
                     counted(surprise->measure, "link"), against_chance(*surprise));
}

std::string members_of(const Candidate& candidate, std::uint64_t count) {
  if (candidate.line.surprise) return with_commas(count) + " of them";
  return counted(count, "vertex", "vertices") + (candidate.topics.empty() ? "" : " with " + role_of(candidate.topics));
}

void describe_cliques(Candidate& candidate, const Graph& graph) {
  const auto& pattern = results::as<CliqueSet>(candidate.line.pattern);
  const std::vector<naive::Ids> cliques = naive::PatternNames(graph, false).groups(pattern.cliques);
  std::vector<std::string> hubs;
  for (const naive::Hub& hub : naive::hubs_of(cliques)) hubs.emplace_back(graph.display_name(hub.vertex));
  hubs.resize(std::min<std::size_t>(hubs.size(), 3));
  candidate.sentence =
      links_against_chance(candidate) +
      fmt::format("{} form {} of up to {}{}.",
                  candidate.line.surprise ? "Those " + with_commas(pattern.vertex_count)
                                          : "The " + members_of(candidate, pattern.vertex_count),
                  counted(cliques.size(), "clique"), std::ranges::max(cliques, {}, &naive::Ids::size).size(),
                  hubs.empty() ? "" : ", most often around " + listed(hubs));
}

void describe_communities(Candidate& candidate, const Graph& graph) {
  const auto& pattern = results::as<CommunitySet>(candidate.line.pattern);
  const std::vector<std::string>& largest = pattern.communities[0];
  const std::string members = such_as(graph, naive::PatternNames(graph, false).vertices(largest));
  candidate.sentence = links_against_chance(candidate) + members_of(candidate, pattern.vertex_count) + " form ";
  candidate.sentence +=
      pattern.communities.size() == 1
          ? fmt::format("one community ({})", members)
          : fmt::format("{}; the largest has {} ({}), and the next {}",
                        counted(pattern.communities.size(), "community", "communities"), with_commas(largest.size()),
                        members, with_commas(pattern.communities[1].size()));
  candidate.sentence += ".";
}

}  // namespace

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  if (names.size() <= 1) return names.empty() ? "" : names[0];
  const bool is_whole = names.size() <= most + 1;
  return fmt::format("{} and {}", fmt::join(std::span(names).first(is_whole ? names.size() - 1 : most), ", "),
                     is_whole ? names.back() : with_commas(names.size() - most) + " more");
}

std::string capitalised(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

std::string such_as(const Graph& graph, std::vector<VertexId> vertices) {
  constexpr std::size_t kFew = 3;
  const bool is_whole = vertices.size() <= kFew + 1;
  std::ranges::stable_sort(vertices, std::greater(), [&](VertexId vertex) { return graph.edges[vertex].size(); });
  std::vector<std::string> names;
  for (const VertexId vertex : std::span(vertices).first(is_whole ? vertices.size() : kFew))
    names.emplace_back(graph.display_name(vertex));
  // Names may hold commas themselves.
  const bool has_commas =
      std::ranges::any_of(names, [](const std::string& name) { return name.find(',') != name.npos; });
  return (is_whole ? "" : "such as ") + (has_commas ? fmt::format("{}", fmt::join(names, "; ")) : listed(names));
}

std::vector<std::string> topics_of(const results::ParsedLine& line) {
  std::set<std::string> topics;
  if (line.miner == Subgraph::kMiner) {
    for (const auto& vertex : results::as<Subgraph>(line.pattern).vertices) topics.insert(vertex.begin(), vertex.end());
    return {topics.begin(), topics.end()};
  }
  return line.miner == CliqueSet::kMiner ? results::as<CliqueSet>(line.pattern).labels
                                         : results::as<CommunitySet>(line.pattern).labels;
}

std::string shape_of(const Subgraph& pattern, bool directed) {
  if (pattern.vertices.size() == 1) return "a vertex with " + role_of(pattern.vertices[0]);
  const Skeleton skeleton(pattern);
  if (skeleton.name() == "pair" || skeleton.name() == "chain")
    return fmt::format("the {} {}", skeleton.name(), chain_of(pattern, skeleton, directed));
  std::map<std::string, std::size_t> roles;
  for (const auto& vertex : pattern.vertices) ++roles[role_of(vertex)];
  std::vector<std::string> parts;
  parts.reserve(roles.size());
  for (const auto& [role, count] : roles) parts.push_back(count == 1 ? role : fmt::format("{} × {}", count, role));
  std::string text = fmt::format("a {} of {}", skeleton.name(), listed(parts));
  if (skeleton.name() == "star") {
    const auto centre = std::ranges::max_element(skeleton.around, {}, &std::set<std::uint32_t>::size);
    text += ", centred on " + role_of(pattern.vertices[static_cast<std::size_t>(centre - skeleton.around.begin())]);
  }
  if (skeleton.name() == "cluster") text += fmt::format(" with {} links", skeleton.links);
  return directed && skeleton.arcs.size() == 2 * skeleton.links ? text + ", all linked both ways" : text;
}

void describe_static(Candidate& candidate, const Graph& graph, const Words& options) {
  candidate.topics = topics_of(candidate.line);
  if (candidate.line.miner == Subgraph::kMiner) return describe_subgraph(candidate, graph);
  candidate.line.miner == CliqueSet::kMiner ? describe_cliques(candidate, graph)
                                            : describe_communities(candidate, graph);
  candidate.options = candidate.topics.empty() ? options : Words{"--only", globs_for(candidate.topics)} + options;
  candidate.options = candidate.options + Words{"--min-labels", std::to_string(candidate.topics.size())};
}

}  // namespace adit::explore
