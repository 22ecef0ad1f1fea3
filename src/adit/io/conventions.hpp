#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/dates.hpp"

namespace adit {

enum class Role : std::uint8_t {
  kSource,
  kTarget,
  kLabel,
  kId,
  kName,
  kItems,
  kGraph,
  kTime,
  kChild,
  kParent,
  kClass,
  kDirection,
  kWeight,
  kKind
};
/// As options spell them, in the order of Role.
inline constexpr std::string_view kRoleNames[] = {"source", "target", "label",  "id",    "name",      "items",  "graph",
                                                  "time",   "child",  "parent", "class", "direction", "weight", "kind"};
inline std::string_view name_of(Role role) { return kRoleNames[static_cast<std::size_t>(role)]; }

/// What to do where two spellings of one whole number meet, such as 1 and 1.0.
enum class NumberSpellings : std::uint8_t { kUnknown, kUnite, kKeep };

enum class Bonds : std::uint8_t { kUnknown, kAromatic, kAsDrawn };

/// A test of --where.
struct Condition {
  std::string column;
  /// Whether it holds for a cell that is less than `value`, equal to it, and greater.
  std::array<bool, 3> holds;
  std::string value;
};

/// What the user says about how the files were saved. Whatever is left empty is worked out from them.
struct Conventions {
  /// A title, a column's number from 1, or nothing to say that no column has the role.
  std::map<Role, std::string> columns;
  /// As iconv names it.
  std::string encoding;
  /// A space stands for any run of blanks.
  char separator = 0;
  char decimal_mark = 0;
  DateOrder dates = DateOrder::kUnknown;
  /// Whether each table starts with titles.
  std::optional<bool> edge_header;
  std::optional<bool> vertex_header;
  NumberSpellings numbers = NumberSpellings::kUnknown;
  /// As R, Python, spreadsheets and databases write it.
  std::vector<std::string> missing{"NA", "NaN", "nan", "N/A", "n/a", "#N/A", "<NA>", "null", "NULL", "\\N"};
  bool is_missing_given = false;
  std::vector<Condition> where;
  /// Earliest first, or kAsListed alone.
  std::vector<std::string> times;
  static constexpr std::string_view kAsListed = "as-listed";
  Bonds bonds = Bonds::kUnknown;
  /// For the results and checkpoints of releases up to 0.2, which took no meaning from the rows of a table.
  bool is_early_reading = false;

  /// Whether the user has said that no column has this role.
  [[nodiscard]] bool turns_off(Role role) const { return columns.contains(role) && columns.at(role).empty(); }

  [[nodiscard]] bool is_missing(std::string_view cell) const {
    const auto is_word = [&](const std::string& word) { return word[0] == cell[0] && word == cell; };
    return cell.empty() || std::ranges::any_of(missing, is_word);
  }
  [[nodiscard]] std::string_view value_or_empty(std::string_view cell) const {
    return is_missing(cell) ? std::string_view() : cell;
  }
};

}  // namespace adit
