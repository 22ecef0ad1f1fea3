// One pattern has one text, in whatever graph it was found. Users join stored results on it, so it must never change.
#pragma once

#include "adit/base/array.hpp"
#include "adit/base/pen.hpp"
#include "adit/graph/graph.hpp"
#include "adit/match/pattern.hpp"
#include "adit/match/symmetry.hpp"

namespace adit::match {

/// How the items and labels of some patterns are written. An empty item stands for none.
struct Spelling {
  struct Word {
    std::string name;
    std::string text;
    /// Its place by name.
    std::uint32_t rank = 0;
    /// Of an item: whether it goes in braces.
    bool is_value = false;
  };

  /// Without `labels`, edges are written without one.
  Spelling(const std::vector<std::string_view>& item_names, const std::vector<std::string_view>& label_names);

  std::vector<Word> items;
  std::vector<Word> labels;
};

/// For one thread.
class CanonicalText {
 public:
  /// It lasts until the next call.
  std::string_view of(const SmallGraph& pattern, const Spelling& spelling);

  /// Of the last pattern. Nothing unless its items are elements and charges, and its labels are bonds.
  [[nodiscard]] std::optional<std::string> smarts(const Spelling& spelling) const;

 private:
  /// An edge at a vertex.
  struct Exit {
    Node from;
    /// Arcs that come in go last.
    bool comes_in;
    Node to;
    std::uint32_t rank;
    std::uint32_t label;
    std::uint32_t edge;

    auto operator<=>(const Exit&) const = default;
  };

  struct Holding {
    Node node;
    bool is_value;
    std::uint32_t rank;
    std::uint32_t item;

    auto operator<=>(const Holding&) const = default;
  };

  void arrange(const SmallGraph& pattern, const Spelling& spelling);
  void write_vertex(Node node, const Spelling& spelling);
  [[nodiscard]] std::span<const Exit> exits_of(Node node) const;
  [[nodiscard]] std::span<const Holding> items_of(Node node) const;

  Symmetry symmetry_;
  SmallGraph ranked_;
  std::vector<std::uint32_t> ranks_;
  std::vector<Node> order_;
  std::vector<Node> places_;

  // By the canonical order.
  std::vector<Exit> exits_;
  std::vector<std::uint32_t> exit_starts_;
  std::vector<Holding> holdings_;
  std::vector<std::uint32_t> holding_starts_;
  std::vector<Node> names_;

  /// The vertices in the order of their names.
  std::vector<Node> named_;
  std::vector<char> is_written_;
  Pen text_;
};

/// For a pattern whose edges all have arrows or all have none, and likewise labels.
struct Texts {
  explicit Texts(const Pattern& pattern, bool with_smarts = false);

  std::string text;
  std::optional<std::string> smarts;
};

/// Likewise, where the order of the edges counts, and a vertex has one item at most. Those without an edge are left
/// out.
std::string sequence_text(const Pattern& pattern);

/// For a subgraph or a motif. Empty unless it `is_whole`.
template <class Mined>
std::string text_of(const Mined& mined, bool is_directed, bool has_labels) {
  Pattern pattern;
  for (const std::vector<std::string>& items : mined.vertices)
    pattern.vertices.push_back({"", {items.begin(), items.end()}});
  for (const auto& edge : mined.edges) has_labels |= !edge.label.empty();
  for (const auto& edge : mined.edges)
    pattern.edges.push_back(
        {edge.source, edge.target, is_directed, has_labels ? std::optional(edge.label) : std::nullopt});
  return pattern.is_whole() ? Texts(pattern).text : "";
}

/// Whether it is undirected, and has elements with bonds between them, or else carbon and nothing but elements.
bool is_molecular(const Graph& graph);
/// Throws BadOption for `smarts` unless some item is an element, and the edges are bonds.
void require_molecules(const Graph& graph);

}  // namespace adit::match
