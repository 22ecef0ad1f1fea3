#pragma once

// Writes a pattern that has been read back, in any format, as its miner would have.

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/results/result_file.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/rank/fields.hpp"

namespace adit::rank {

/// In place of any that the pattern had. `measure_field` is the appraiser's.
void add_surprise(Fields& fields, const Surprise& surprise, std::string_view measure_field);

/// Safe across threads. The graph must outlive it.
class Writer {
 public:
  Writer(const Graph& graph, bool names) : graph_(graph), has_display_names_(names) {}
  virtual ~Writer() = default;

  /// The pattern's own fields, with its `surprise`.
  [[nodiscard]] Fields fields(const results::ResultFile& file, std::size_t index,
                              const std::optional<Surprise>& surprise, std::string_view measure_field) const;
  /// With the columns that CSV adds.
  [[nodiscard]] Fields row(const results::Pattern& pattern, Fields fields) const;
  /// Without its number. A row of CSV has a cell for each of `titles`.
  [[nodiscard]] std::string render(const results::Pattern& pattern, const Fields& fields, Format format,
                                   std::span<const std::string> titles) const;

 protected:
  /// In the format `text` or `lg`.
  [[nodiscard]] virtual std::string text(const results::Pattern& pattern, const Fields& fields,
                                         Format format) const = 0;
  /// Those that CSV has, and JSON Lines lacks.
  [[nodiscard]] virtual std::vector<std::string_view> added_titles() const { return {}; }
  virtual void add_columns(const results::Pattern& /*pattern*/, Fields& /*fields*/) const {}

  [[nodiscard]] std::string display_name(const std::string& vertex) const;
  /// As "a, b".
  [[nodiscard]] std::string display_names(std::span<const std::string> group) const;
  static std::string listed(std::span<const std::string> words, std::string_view separator = ", ");

  /// Made when it is first needed, as JSON Lines never does.
  [[nodiscard]] const naive::PatternNames& vertices() const;

  const Graph& graph_;
  bool has_display_names_;

 private:
  mutable std::once_flag once_;
  mutable std::unique_ptr<naive::PatternNames> vertices_;
};

/// Each miner defines it for its own type. `names` is whether patterns have display names for ids.
template <class Pattern>
std::unique_ptr<Writer> make_writer(const Graph& graph, bool names);

}  // namespace adit::rank
