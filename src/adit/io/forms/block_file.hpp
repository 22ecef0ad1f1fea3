#pragma once

#include <string_view>

#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// A line that opens a graph, cut up.
struct BlockStart {
  std::string_view name;
  /// It closes the file instead.
  bool is_trailer = false;
};

/// What tells apart the formats made of graph lines, vertex lines and "e SOURCE TARGET [LABEL]" lines.
struct BlockSyntax {
  char graph_tag;
  char vertex_tag;
  /// Each gets what follows the tag, or the vertex's id.
  BlockStart (*parse_start)(const TextFile& file, std::string_view rest);
  void (*add_items)(const TextFile& file, std::string_view rest, VertexId vertex, GraphBuilder& builder);
};

/// Whether `text` opens with a graph line and a vertex line, or with a vertex line that cannot be a plain edge.
bool starts_as_blocks(std::string_view text, const BlockSyntax& syntax);

void read_blocks(const TextFile& file, const BlockSyntax& syntax, Reading& reading);

}  // namespace adit
