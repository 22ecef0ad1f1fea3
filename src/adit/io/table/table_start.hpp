#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// A space stands for any run of blanks.
char likeliest_separator(std::string_view line);

/// A reader that has the table's separator, and stands before its header or, if it has none, its first row.
/// The header is the row with a title for each of `roles`. Comments are skipped, and so are captions, with a note.
CsvReader open_table(const TextFile& file, std::initializer_list<Role> roles, const Conventions& conventions,
                     Notes& notes);

}  // namespace adit
