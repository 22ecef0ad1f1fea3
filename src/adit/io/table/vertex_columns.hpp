#pragma once

#include <cstddef>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/table/columns.hpp"

namespace adit {

struct VertexColumns {
  std::size_t id;
  std::size_t name;
  std::size_t items;
  std::size_t graph;
  std::size_t time;
  std::vector<std::size_t> attributes;
};

/// Whether the current row, which `first_row` was made of, has titles. If that is unclear, the edges will tell.
bool has_vertex_header(const CsvReader& reader, const Header& first_row, Reading& reading);

/// For rows without a header: whether all cells after the id are items of one kind, rather than a column each.
bool are_item_lists(const CsvReader& rows, std::size_t width, const Conventions& conventions);

/// Gives each column its role, tells `reader` the width, and notes what is left out.
VertexColumns read_vertex_columns(CsvReader& reader, const Header& header, bool has_header, Reading& reading);

}  // namespace adit
