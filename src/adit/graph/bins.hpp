#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// Turns the items of each numeric column of a static graph into `bins` ranges of about equal count: age=[20,35), and
/// age=[35,80] for the last. Equal values share a range. A column with no more values than that stays as it is,
/// and so does one that matches none of the globs `titles`, if there are any.
/// The edges' labels are such a column if they have a `label_title`, or `titles` has "label".
void bin_numeric_columns(Graph& graph, std::uint32_t bins, const std::vector<std::string>& titles,
                         std::string_view label_title, Notes& notes);

}  // namespace adit
