#include "adit/miners/subgraphs/sentence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "adit/miners/parts/sentence.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/shape.hpp"

namespace adit::subgraphs {
namespace {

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
    GivenShape shape{.items = std::vector<Ids>(around.size())};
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

}  // namespace

std::string shape_in_words(const Subgraph& pattern, bool directed) {
  if (pattern.vertices.size() == 1) return "A vertex with " + role_of(pattern.vertices[0]);
  const Skeleton skeleton(pattern);
  if (skeleton.name() == "pair" || skeleton.name() == "chain")
    return fmt::format("The {} {}", skeleton.name(), chain_of(pattern, skeleton, directed));
  std::map<std::string, std::size_t> roles;
  for (const auto& vertex : pattern.vertices) ++roles[role_of(vertex)];
  std::vector<std::string> parts;
  parts.reserve(roles.size());
  for (const auto& [role, count] : roles) parts.push_back(count == 1 ? role : fmt::format("{} × {}", count, role));
  std::string text = fmt::format("A {} of {}", skeleton.name(), listed(parts));
  if (skeleton.name() == "star") {
    const auto centre = std::ranges::max_element(skeleton.around, {}, &std::set<std::uint32_t>::size);
    text += ", centred on " + role_of(pattern.vertices[static_cast<std::size_t>(centre - skeleton.around.begin())]);
  }
  if (skeleton.name() == "cluster") text += fmt::format(" with {} links", skeleton.links);
  return directed && skeleton.arcs.size() == 2 * skeleton.links ? text + ", all linked both ways" : text;
}

Sentence Definition::sentence(const Graph& graph, const AnyPattern& found, const Observations& known) const {
  const auto& pattern = as<Subgraph>(found);
  const std::uint64_t support = pattern.support.value_or(0);
  const bool is_uniform = std::ranges::count(pattern.vertices, pattern.vertices[0]) == std::ssize(pattern.vertices);
  std::set<std::string> items;
  for (const auto& vertex : pattern.vertices) items.insert(vertex.begin(), vertex.end());
  Sentence said{.text = shape_in_words(pattern, graph.directed), .topics = {items.begin(), items.end()}};
  said.text += graph.is_collection()
                   ? fmt::format(" is in {} of the {} graphs", with_commas(support), with_commas(graph.graph_count()))
               : is_uniform && known.cover_size == support
                   ? fmt::format(": {} are in one", counted(support, "vertex", "vertices"))
                   : fmt::format(": at least {} each of its parts", counted(support, "vertex plays", "vertices play"));
  said.text += (known.surprise ? against_chance(*known.surprise) : "") + ".";

  const std::string size = std::to_string(pattern.vertices.size());
  const std::size_t most_items = std::ranges::max(pattern.vertices, {}, &std::vector<std::string>::size).size();
  said.settings = {{"only", Given::of_list(globs_for(said.topics)).text},
                   {"min-support", std::to_string(support)},
                   {"min-vertices", size},
                   {"max-vertices", size},
                   {"max-items", std::to_string(most_items)}};
  if (graph.directed && !Skeleton(pattern).is_rooted()) said.settings.emplace_back("shape", "connected");
  return said;
}

}  // namespace adit::subgraphs
