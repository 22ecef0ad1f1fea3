#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/csv.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {

struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::size_t label = kNoColumn;
  std::size_t graph = kNoColumn;
  std::size_t time = kNoColumn;
  /// Gephi's Type.
  std::size_t direction = kNoColumn;
  /// The header, if its ends have known titles. Joined files repeat it.
  std::vector<std::string> titles;
  bool has_header = false;
};

/// Returns whether the current row, which `header` was made of, is the header of an edge table, and sets the columns.
/// Throws InputError if it is in doubt which are the ends.
bool read_first_row(const CsvReader& reader, const Header& header, const EdgeSyntax& syntax, EdgeColumns& columns,
                    Reading& reading);

}  // namespace adit
