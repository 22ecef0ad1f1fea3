#pragma once

#include <string>
#include <vector>

#include "adit/io/source/input_file.hpp"

namespace adit {

/// Whether these are the members of an .xlsx file.
bool is_workbook(const std::vector<InputFile>& members);

/// Its visible sheets that are not empty, as the CSV files that they would be saved to. A sheet's rows are their lines.
std::vector<InputFile> sheets_as_csv(const std::string& name, const std::vector<InputFile>& members);

}  // namespace adit
