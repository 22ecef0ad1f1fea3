#pragma once

// Nearly any table could pass for an edge list, so a reading needs evidence for it. Ends draw on one set of names,
// which no other column does. They seldom equal each other, and are neither times nor measurements.

#include <optional>
#include <string>

#include "adit/errors.hpp"
#include "adit/io/table/row_sample.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {

inline constexpr std::string_view kConvertSmiles = "convert it to SDF, as 'obabel FILE -O molecules.sdf' does";

struct Doubt {
  std::string cause;
  std::string remedy;
};

/// The first two columns that neither their titles nor their cells show to be something else, or else the first two.
std::array<std::size_t, 2> first_possible_ends(const RowSample& sample, const Schema& schema);
/// Why the ends of `schema`, which only their places gave, may not be the ends. Nothing if they look like them.
std::optional<Doubt> doubt_ends(const RowSample& sample, const Schema& schema);
/// Why its ends, however they were found, may not be all the edges of a row.
std::optional<Doubt> doubt_other_columns(const RowSample& sample, const Schema& schema, bool are_ends_named);

/// Refuses the table at the current row of `reader`, and shows its first rows.
InputError refusal_of_rows(const CsvReader& reader, const Doubt& doubt);
[[noreturn]] inline void refuse_rows(const CsvReader& reader, const Doubt& doubt) {
  throw refusal_of_rows(reader, doubt);
}

}  // namespace adit
