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

/// Gives each column its role, tells `reader` the width, and notes what is left out.
VertexColumns read_vertex_columns(CsvReader& reader, const Header& header, Reading& reading);

}  // namespace adit
