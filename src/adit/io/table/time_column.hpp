#pragma once

#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/number_spelling.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// The times of a dynamic graph, shared by its tables.
class TimeColumn {
 public:
  /// kAbsent if it is new.
  [[nodiscard]] TimeId find(std::string_view name) const { return names_.find(name); }
  /// For a time that `file` has at `at`.
  TimeId add(std::string_view name, const TextFile& file, const char* at, const Conventions& conventions,
             SnapshotBuilder& snapshots);
  /// Puts the snapshots in time order, once every row is read.
  void sort(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const;

 private:
  /// Each gives the times, earliest first, or nothing unless they are all of its kind.
  [[nodiscard]] std::vector<TimeId> by_number() const;
  [[nodiscard]] std::vector<TimeId> by_date(DateOrder order, Notes& notes) const;
  [[nodiscard]] std::vector<TimeId> by_count() const;
  [[nodiscard]] std::vector<TimeId> as_given(const std::vector<std::string>& given) const;
  template <class Earlier>
  std::vector<TimeId> sorted_by(Earlier earlier) const;
  [[noreturn]] void fail(TimeId time, std::string_view cause, std::string_view remedy) const;

  SpelledNames names_;
  /// By time: the file and the line where it first comes.
  std::vector<std::pair<std::string, std::size_t>> places_;
};

}  // namespace adit
