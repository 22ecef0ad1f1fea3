#pragma once

// Nodes, values and edges that last for spans of time. Each time that any of them mentions becomes a snapshot, which
// has all that lasts through that time.

#include <string>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// An end that is kAbsent is infinitely far. An open end does not belong to it.
struct TimeSpan {
  TimeId start = kAbsent;
  TimeId end = kAbsent;
  bool is_start_open = false;
  bool is_end_open = false;
};

/// None means always.
using TimeSpans = std::vector<TimeSpan>;

class TimedElements {
 public:
  TimedElements(const TextFile& file, Reading& reading) : file_(file), reading_(reading) {}

  void add_node(VertexId vertex, TimeSpans spans, const char* at) { nodes_.push_back({vertex, std::move(spans), at}); }
  /// These two go to the latest node.
  void add_value(std::string_view attribute, std::string_view value, TimeSpan span);
  void add_item(std::string_view item, TimeSpan span);
  void add_edge(VertexId source, VertexId target, TimeSpans spans) {
    edges_.push_back({source, target, std::move(spans)});
  }

  /// Makes the graph dynamic, if there are any times.
  void finish();

 private:
  struct Value {
    /// kAbsent for an item.
    std::uint32_t attribute;
    std::string text;
    TimeSpan span;
  };
  struct Node {
    VertexId vertex;
    TimeSpans spans;
    const char* at;
    std::vector<Value> values;
  };
  struct Edge {
    VertexId source;
    VertexId target;
    TimeSpans spans;
  };
  /// Of snapshots, without `end`.
  struct Range {
    std::size_t start;
    std::size_t end;
  };

  [[nodiscard]] Range range_of(const TimeSpan& span) const;
  [[nodiscard]] bool lasts_through(const TimeSpans& spans, std::size_t snapshot) const;
  template <class Visit>
  void for_each_snapshot(const TimeSpans& spans, std::size_t cost, Visit visit);
  void add_rows(Node& node);

  const TextFile& file_;
  Reading& reading_;
  NameInterner attributes_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  /// By time.
  std::vector<std::size_t> snapshot_of_;
  std::size_t implied_ = 0;
};

}  // namespace adit
