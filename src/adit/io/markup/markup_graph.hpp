#pragma once

// What GraphML, GEXF, GML and node-link JSON have in common: nodes and edges that carry values under keys.

#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "adit/io/markup/timed_elements.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

struct Key {
  std::string title;
  bool is_list = false;
  /// The roles that its title has.
  bool gives_label = false;
  /// Whether its values of edges may matter.
  bool is_telling = false;
  /// Its place among the keys.
  std::uint32_t number = 0;
  bool gives_name = false;
  bool gives_items = false;
  std::optional<std::string> fallback;
  /// The last element that had a value for it.
  std::uint64_t holder = 0;
};

/// The keys of nodes, or of edges.
struct Keys {
  Interner ids;
  std::deque<Key> all;
  std::vector<Key*> with_fallback;
};

/// A node or an edge, while it is being read.
struct Element {
  const char* at = nullptr;
  bool is_edge = false;
  /// For an edge, that of its source.
  std::string id;
  std::string target;
  std::string label;
  Direction direction = Direction::kUnstated;
  std::vector<std::pair<Key*, std::string>> values;
  // Only with `MarkupGraph::keeps_times`. The second goes by value, and those beyond it hold always.
  TimeSpans spans;
  TimeSpans value_spans;
};

class MarkupGraph {
 public:
  MarkupGraph(const TextFile& file, Reading& reading) : file_(file), reading_(reading) {}

  /// The key with this id, added if it is new. Without a `title`, the id is its title.
  Key& key(bool of_edges, const char* at, std::string_view id, std::string_view title = {});
  void set_fallback(bool of_edges, Key& key, std::string_view value);

  /// Does nothing unless --dynamic was given.
  void keep_times() {
    if (reading_.wants_times) timed_.emplace(file_, reading_);
  }
  [[nodiscard]] bool keeps_times() const { return timed_.has_value(); }
  /// kAbsent for an empty name.
  TimeId time(std::string_view name, const char* at) { return name.empty() ? kAbsent : reading_.time(name, file_, at); }

  void open_graph(std::string_view name);
  /// `direction` is for its edges that state none.
  void close_graph(Direction direction);
  /// Numbers a node before those nested in it.
  VertexId declare(const Element& node);
  void add(Element element);
  /// For a value that has no declared key.
  void add_own_value(Element& edge, std::string_view title, std::string_view value) {
    if (!value.empty()) edge.values.emplace_back(&key(true, edge.at, "\n" + std::string(title), title), value);
  }

  /// For a form that numbers its vertices itself. It calls `settle_edges` in place of `finish`.
  void add_edge(VertexId source, VertexId target, Element edge);
  void settle_edges();
  /// Notes it once.
  void ignore(const std::string& what);
  void finish();

 private:
  /// What a key means is known only when all edges are there.
  struct PendingEdge {
    VertexId source;
    VertexId target;
    const char* at;
    Direction direction;
    TimeSpans spans;
  };

  void add_fallbacks(Element& element);
  void add_node(const Element& node);
  void add_value(VertexId vertex, const Key& key, std::string_view value, TimeSpan span);
  void settle_labels();

  const TextFile& file_;
  Reading& reading_;
  Keys keys_[2];
  std::uint64_t elements_ = 0;
  std::size_t defaulted_ = 0;

  std::size_t nodes_ = 0;
  Interner node_labels_;
  std::vector<Entry> labelled_;
  std::vector<PendingEdge> edges_;
  /// By edge: its keys and their places among `edge_texts_`.
  GrowingLists<std::pair<std::uint32_t, std::uint32_t>> edge_values_;
  Interner edge_texts_;
  std::size_t closed_edges_ = 0;

  std::optional<TimedElements> timed_;
  std::set<std::string> ignored_;
  std::vector<std::string> items_;
};

}  // namespace adit
