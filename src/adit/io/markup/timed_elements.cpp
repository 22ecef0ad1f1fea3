#include "adit/io/markup/timed_elements.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {

void TimedElements::add_value(std::string_view attribute, std::string_view value, TimeSpan span) {
  nodes_.back().values.push_back({attributes_.intern(attribute), std::string(value), span});
}

void TimedElements::add_item(std::string_view item, TimeSpan span) {
  nodes_.back().values.push_back({kAbsent, std::string(item), span});
}

TimedElements::Range TimedElements::range_of(const TimeSpan& span) const {
  return {span.start == kAbsent ? 0 : snapshot_of_[span.start] + (span.is_start_open ? 1 : 0),
          span.end == kAbsent ? snapshot_of_.size() : snapshot_of_[span.end] + (span.is_end_open ? 0 : 1)};
}

bool TimedElements::lasts_through(const TimeSpans& spans, std::size_t snapshot) const {
  return spans.empty() || std::ranges::any_of(spans, [&](const TimeSpan& span) {
           return range_of(span).start <= snapshot && snapshot < range_of(span).end;
         });
}

template <class Visit>
void TimedElements::for_each_snapshot(const TimeSpans& spans, std::size_t cost, Visit visit) {
  std::vector<Range> ranges;
  for (const TimeSpan& span : spans.empty() ? TimeSpans(1) : spans) ranges.push_back(range_of(span));
  std::ranges::sort(ranges, {}, &Range::start);
  std::size_t snapshot = 0;
  for (const Range range : ranges) {
    for (snapshot = std::max(snapshot, range.start); snapshot < range.end; ++snapshot) {
      if ((implied_ += cost) > 10 * (kMostImplied + file_.text().size())) {
        file_.fail(fmt::format("its {} make too many rows and edges", counted(snapshot_of_.size(), "distinct time")),
                   "round the times to fewer periods");
      }
      visit(snapshot, reading_.snapshots.time_order()[snapshot]);
    }
  }
}

void TimedElements::add_rows(Node& node) {
  // Where one value ends as the next starts, the next holds.
  std::ranges::stable_sort(node.values, {}, [&](const Value& value) { return range_of(value.span).start; });
  const auto line = static_cast<std::uint32_t>(file_.line_at(node.at));
  std::vector<std::string_view> cells;
  std::vector<std::string_view> items;
  for_each_snapshot(node.spans, 4 + attributes_.size() + node.values.size() / 8,
                    [&](std::size_t snapshot, TimeId time) {
                      cells.assign(attributes_.size(), {});
                      items.clear();
                      for (const Value& value : node.values) {
                        if (const Range range = range_of(value.span); snapshot < range.start || snapshot >= range.end)
                          continue;
                        (value.attribute == kAbsent ? items.emplace_back() : cells[value.attribute]) = value.text;
                      }
                      implied_ += items.size();
                      reading_.snapshots.add_row(node.vertex, time, cells, line);
                      for (const std::string_view item : items)
                        reading_.snapshots.add_item(reading_.builder.item(item));
                    });
}

void TimedElements::finish() {
  SnapshotBuilder& snapshots = reading_.snapshots;
  if (snapshots.times().empty()) file_.fail("this graph has no times", "leave out `dynamic`"_msg);

  reading_.dynamic = true;
  // Spans name their times in no order.
  reading_.times.distrust_appearance(file_);
  reading_.times.sort(reading_.conventions, reading_.snapshots, reading_.notes);

  snapshot_of_.resize(snapshots.times().size());
  for (std::size_t snapshot = 0; snapshot < snapshot_of_.size(); ++snapshot)
    snapshot_of_[snapshots.time_order()[snapshot]] = snapshot;
  snapshots.set_origin(file_.name());
  for (std::size_t i = 0; i < attributes_.size(); ++i) snapshots.attribute(attributes_.names()[i]);

  const TimeSpans always;
  std::vector<const TimeSpans*> spans_of(reading_.builder.vertex_count(), &always);
  for (Node& node : nodes_) {
    add_rows(node);
    spans_of[node.vertex] = &node.spans;
  }
  for (const Edge& edge : edges_) {
    const std::size_t cost = 3 + (spans_of[edge.source]->size() + spans_of[edge.target]->size()) / 8;
    for_each_snapshot(edge.spans, cost, [&](std::size_t snapshot, TimeId time) {
      if (!lasts_through(*spans_of[edge.source], snapshot) || !lasts_through(*spans_of[edge.target], snapshot)) return;
      snapshots.add_edge(edge.source, edge.target, time);
    });
  }
}

}  // namespace adit
