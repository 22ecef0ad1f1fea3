#pragma once

// Nearly any text could pass for an edge list, so what is known to be something else is turned away by name.

#include <string_view>

#include "adit/io/input.hpp"
#include "adit/io/text_file.hpp"

namespace adit {

inline constexpr std::string_view kKnownForms =
    "name a table folder (edges.csv, vertices.csv), an edge list, SNAP ego networks, an SPMF or TUDataset folder, or a "
    "GraphML, GEXF, GML, gSpan, AADAGE or HDF5 file";

void refuse_other_forms(const TextFile& file);
void refuse_spreadsheet(const Input& input);

}  // namespace adit
