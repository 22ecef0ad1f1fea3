#include "adit/io/reading.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {

TextFile Reading::open(const InputFile& file, std::size_t most) {
  sources.push_back(file);
  TextFile text = read_text(file, most);
  text.note_doubts(notes);
  return text;
}

GraphId Reading::graph_in(const CsvReader& row, std::size_t column) {
  if (column >= row.cells().size()) return 0;
  const std::string_view name = row.cells()[column];
  if (name.empty()) row.fail("this row names no graph", "fill in its 'graph' cell");
  const GraphId graph = graphs.intern(name, conventions.numbers == NumberSpellings::kKeep);
  return graph < builder.graph_count() ? graph : builder.add_graph(name);
}

std::size_t Reading::edge_count() const {
  std::size_t count = 0;
  for_each_edge([&](Entry /*edge*/) { ++count; });
  return count;
}

std::vector<std::uint8_t> Reading::degrees() const {
  std::vector<std::uint8_t> all(builder.vertex_count(), 0);
  for_each_edge([&](Entry edge) {
    for (const VertexId end : {edge.vertex, edge.value})
      all[end] = static_cast<std::uint8_t>(std::min(all[end] + 1, UINT8_MAX));
  });
  return all;
}

std::string Reading::first_edge() const {
  for (const bool is_timed : {false, true}) {
    for (const EntryBlock& block : is_timed ? snapshots.edges() : builder.edges()) {
      if (block.entries.empty()) continue;
      std::string ends = fmt::format("{} to {}", excerpt(builder.id_of(block.entries[0].vertex)),
                                     excerpt(builder.id_of(block.entries[0].value)));
      if (block.labels.empty() || block.labels[0] == kAbsent) return ends;
      return is_timed ? fmt::format("{}, at {}", ends, excerpt(snapshots.times()[block.labels[0]]))
                      : fmt::format("{}, labelled {}", ends, excerpt(builder.label_name(block.labels[0])));
    }
  }
  return {};
}

void Reading::fail_at_word(std::string_view word, std::string_view cause, std::string_view remedy) const {
  for (const InputFile& source : sources) {
    if (source.bytes && source.bytes->view.empty()) continue;
    const TextFile file = read_text(source);
    has_line_with(file.text(), word, [&](std::string_view line) -> bool { file.fail(line.data(), cause, remedy); });
  }
  throw sources.empty() ? InputError(cause, remedy) : InputError(sources[0].name, 0, cause, remedy);
}

}  // namespace adit
