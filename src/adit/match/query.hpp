#pragma once

#include <map>

#include "adit/graph/graph.hpp"
#include "adit/graph/interner.hpp"
#include "adit/match/count.hpp"
#include "adit/match/pattern.hpp"
#include "adit/match/symmetry.hpp"
#include "adit/match/term.hpp"

namespace adit::match {

/// Whether canonical texts give the labels of its edges.
inline bool has_labels(const Graph& graph) { return !graph.edge_labels.empty() && !graph.label_names.values.empty(); }

/// A graph's items and labels by name, however Unicode spells that.
class Lexicon {
 public:
  explicit Lexicon(const Graph& graph);

  /// These give kAbsent for what the graph lacks.
  [[nodiscard]] ItemId item(std::string_view name) const;
  [[nodiscard]] LabelId label(std::string_view name) const;

 private:
  std::unordered_map<std::string, std::uint32_t> items_;
  std::unordered_map<std::string, std::uint32_t> labels_;
};

/// A pattern by a graph's own numbers.
struct Query {
  Query() = default;
  Query(const Pattern& pattern, const Lexicon& lexicon, bool induced);

  void add_edge(Node from, Node to, Need need);
  [[nodiscard]] Node size() const { return static_cast<Node>(items.size()); }

  /// False if the graph lacks one of its items or labels.
  bool can_match = true;
  bool is_induced = false;
  /// By node.
  std::vector<Ids> items;
  /// From each end of each linked pair.
  std::map<std::pair<Node, Node>, Needs> needs;
};

/// The permutations of a query's nodes that keep all its items and edges.
class Symmetries {
 public:
  explicit Symmetries(const Query& query);

  /// The orbit of each of some nodes, while those before it stay in place. Ordering the images within each of these
  /// leaves one embedding in as many as their sizes multiply to (Grochow and Kellis, 2007).
  std::vector<Ids> chain(const Ids& nodes);

  /// By node: the lowest of its orbit.
  Ids orbits;
  [[nodiscard]] Count count();

 private:
  SmallGraph numbered_;
  Symmetry symmetry_;
};

}  // namespace adit::match
