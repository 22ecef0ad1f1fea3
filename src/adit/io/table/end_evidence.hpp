#pragma once

// Nearly any table could pass for an edge list. Where nothing names the ends, this weighs whether the first two columns
// are them: ends draw on one set of names, seldom equal each other, and are neither times nor measurements.

#include <optional>
#include <string>

#include "adit/io/table/row_sample.hpp"

namespace adit {

inline constexpr std::string_view kConvertSmiles = "convert it to SDF, as 'obabel FILE -O molecules.sdf' does";

struct Doubt {
  std::string cause;
  std::string remedy;
};

/// Why the columns `first` and `first + 1` may not be the ends. Nothing if they look like them.
std::optional<Doubt> doubt_ends(const RowSample& sample, std::size_t first, bool has_header, char separator);

/// Refuses the table at the current row of `reader`, and shows its first rows.
[[noreturn]] void refuse_rows(const CsvReader& reader, const Doubt& doubt);

}  // namespace adit
