#pragma once
// What the cells beside an edge's ends say: its label, kind or sign, whether it is an edge, and whether it is wanted.

#include <functional>

#include "adit/graph/builder.hpp"
#include "adit/io/condition.hpp"
#include "adit/io/table/columns.hpp"

namespace adit {

/// '+', '-' or '0', or '?' if `cell` is no number. Either decimal mark will do.
char sign_of(std::string_view cell);

/// Whether edges are labelled by kind or by sign depends on them all. Until then, their labels hold both.
struct EdgeTally {
  void add_kind(std::string_view kind) {
    if (!first_kind) first_kind = kind;
    has_kinds = has_kinds || kind != *first_kind;
  }
  void operator+=(const EdgeTally& other);
  /// Gives the edges their final labels, and says what was made of them.
  void settle(GraphBuilder& builder, std::vector<ColumnUse>& schema, Notes& notes) const;

  std::optional<std::string> first_kind;
  bool has_labels = false;
  bool has_kinds = false;
  bool has_positive = false;
  bool has_negative = false;
  // Rows that gave no edge.
  std::size_t zeros = 0;
  std::size_t unwanted = 0;
  std::size_t lone_ends = 0;
};

class EdgeRules {
 public:
  /// Gives free columns the roles of weight and kind, if their titles say so. `varies` tells those of several values.
  static void find_roles(Columns& columns, const std::function<bool(std::size_t)>& varies);
  /// Throws InputError if a condition names no column.
  explicit EdgeRules(Columns& columns);

  enum class Verdict : std::uint8_t { kEdge, kZero, kUnwanted };
  /// Sets `label`, which may be a view of `spare`. Changes no count of `tally`. Throws Incomparable.
  Verdict judge(std::span<const std::string_view> cells, std::string_view& label, std::string& spare,
                EdgeTally& tally) const;
  /// By --where alone.
  [[nodiscard]] bool is_wanted(std::span<const std::string_view> cells) const;
  [[nodiscard]] bool is_idle() const { return std::min({label_, kind_, weight_}) == kNoColumn && filters_.empty(); }

 private:
  const Conventions* conventions_;
  std::size_t label_;
  std::size_t kind_;
  std::size_t weight_;
  bool has_signs_;
  std::vector<std::pair<std::size_t, CellTest>> filters_;
};

}  // namespace adit
