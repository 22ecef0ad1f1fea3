// "VERTICES EDGES [FORMAT [WEIGHTS]]", then a line for each vertex with its neighbours. Each edge is there twice.

#include "adit/base/mix.hpp"
#include "adit/io/forms/numbered.hpp"

namespace adit {
namespace {

struct MetisHeader {
  std::string_view vertices;
  std::string_view edges;
  /// How many numbers stand before the neighbours.
  std::uint64_t leading = 0;
  bool has_edge_weights = false;
  bool is_sound = false;
};

MetisHeader take_metis_header(std::string_view& text) {
  std::string_view line = take_content_line(text);
  MetisHeader header{take_word(line), take_word(line)};
  const std::string_view format = take_word(line);
  const auto has = [&](std::size_t place) { return format.size() > place && format[format.size() - 1 - place] == '1'; };
  const std::uint64_t weights = whole_number(take_word(line)).value_or(1);
  header.leading = (has(2) ? 1 : 0) + (has(1) ? weights : 0);
  header.has_edge_weights = has(0);
  header.is_sound = whole_number(header.vertices) && whole_number(header.edges) && format.size() <= 3 &&
                    format.find_first_not_of("01") == std::string_view::npos && take_word(line).empty();
  return header;
}

/// An empty line is a vertex without neighbours.
std::string_view take_vertex_line(std::string_view& text) {
  while (text.starts_with('%')) take_line(text);
  return take_line(text);
}

std::size_t word_count(std::string_view line) {
  std::size_t count = 0;
  while (!take_word(line).empty()) ++count;
  return count;
}

}  // namespace

bool is_metis(const TextFile& file, const Conventions& conventions) {
  constexpr std::size_t kLinesToDiffer = 1000;
  std::string_view text = file.text();
  const MetisHeader header = take_metis_header(text);
  if (!header.is_sound) return false;
  if (file.has_extension("metis chaco")) return true;
  const bool is_named = file.has_extension("graph");
  const std::uint64_t vertices = whole_number(header.vertices).value_or(0);
  std::uint64_t words = 0;
  std::uint64_t lines = 0;
  std::size_t first_width = 0;
  bool is_ragged = false;
  for (; lines < vertices && !text.empty(); ++lines) {
    const std::size_t width = word_count(take_vertex_line(text));
    if (lines == 0) first_width = width;
    is_ragged |= width != first_width || width > 3;
    if (lines == kLinesToDiffer && !is_ragged && !is_named) return false;
    words += width;
  }
  if (text.empty() && (is_ragged || is_named) && file.has_more()) return is_metis(file.whole(), conventions);
  const std::uint64_t entries = whole_number(header.edges).value_or(0) * (header.has_edge_weights ? 4 : 2);
  return (is_ragged || is_named) && lines > 1 && take_content_line(text).empty() &&
         words == entries + lines * header.leading && (is_ragged || lines == vertices);
}

void read_metis(const TextFile& file, Reading& reading) {
  std::string_view text = file.text();
  const MetisHeader header = take_metis_header(text);
  const NumberedVertices vertices(file, stated_vertices(file, header.vertices), reading);
  const std::uint64_t stated = stated_count(file, header.edges, "edges");
  if (!header.is_sound) file.fail(header.edges.data(), "this is no METIS header", "write 'VERTICES EDGES [FORMAT]'");

  std::uint64_t entries = 0;
  // The two entries of an edge cancel in it.
  std::uint64_t balance = 0;
  for (std::size_t place = 0; place < vertices.size(); ++place) {
    const VertexId vertex = vertices[place];
    std::string_view line = take_vertex_line(text);
    for (std::uint64_t i = 0; i < header.leading && !line.empty(); ++i) take_word(line);
    for (std::string_view word; !(word = take_word(line)).empty(); ++entries) {
      const VertexId other = vertices.named(word);
      if (header.has_edge_weights) take_word(line);
      balance += mix(std::uint64_t{vertex} << 32 | other) - mix(std::uint64_t{other} << 32 | vertex);
      if (vertex <= other) reading.add_edge(vertex, other);
    }
  }
  const std::string_view stray = take_content_line(text);
  if (!stray.empty()) file.fail(stray.data(), "this line is beyond the last vertex", "correct the number of vertices");
  check_count(file, stated, entries / 2, "edge");
  if (balance != 0) file.fail("some edge is listed at only one of its ends", "list it at both, as METIS requires");
  if (header.leading > 0 || header.has_edge_weights) reading.notes.emplace_back("ignored the weights");
}

}  // namespace adit
