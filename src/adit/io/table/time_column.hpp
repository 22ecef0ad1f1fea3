#pragma once

#include "adit/errors.hpp"
#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/number_spelling.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// The times of a dynamic graph, shared by its tables.
class TimeColumn {
 public:
  /// kAbsent if it is new.
  [[nodiscard]] TimeId find(std::string_view name) const { return names_.find(name); }
  /// For a time that `file` has at `at`.
  TimeId add(std::string_view name, const TextFile& file, const char* at, const Conventions& conventions,
             SnapshotBuilder& snapshots);
  /// Names without an order of their own keep that of their first appearance, if all the rows agree on it. These tell
  /// it the time of each row of a vertex, and each time of the edges in turn.
  void follow_vertex(VertexId vertex, TimeId time, const CsvReader& row);
  void follow_edges(TimeId time, const TextFile& file);
  void distrust_appearance(const TextFile& file) {
    disagreement_.emplace(file.name(), 0, "the times are neither all numbers nor all dates",
                          "write them one way, or give `time-order`"_msg);
  }
  /// Puts the snapshots in time order, once every row is read.
  void sort(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const;

 private:
  /// Each gives the times, earliest first, or nothing unless they are all of its kind.
  [[nodiscard]] std::vector<TimeId> by_number() const;
  [[nodiscard]] std::vector<TimeId> by_date(DateOrder order, Notes& notes) const;
  [[nodiscard]] std::vector<TimeId> by_name(Notes& notes) const;
  [[nodiscard]] std::vector<TimeId> as_given(const std::vector<std::string>& given) const;
  template <class Earlier>
  std::vector<TimeId> sorted_by(Earlier earlier) const;
  void disagree(TimeId time, TimeId before, const TextFile& file, std::size_t line);
  [[noreturn]] void fail(TimeId time, std::string_view cause, std::string_view remedy) const;

  SpelledNames names_;
  std::vector<TimeId> last_of_vertex_;
  std::vector<bool> is_of_edges_;
  TimeId last_of_edges_ = 0;
  /// The first that rows put out of the order of appearance.
  std::optional<InputError> disagreement_;
  /// By time: the file and the line where it first comes.
  std::vector<std::pair<std::string, std::size_t>> places_;
};

}  // namespace adit
