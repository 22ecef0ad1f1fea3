#include "adit/io/reading.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {

TextFile Reading::open_edges(const InputFile& edges) {
  sources = {edges};
  if (vertex_file) sources.push_back(*vertex_file);
  return {edges, open_content(edges, conventions.streams ? TextFile::kPartBytes : SIZE_MAX)};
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
    const Bytes bytes = open_content(source).start;
    const std::string_view text = bytes.view;
    const auto is_edge = [&](std::size_t at) {
      return at >= text.size() || (std::isalnum(static_cast<unsigned char>(text[at])) == 0 && text[at] != '.');
    };
    for (std::size_t at = text.find(word); at < text.size(); at = text.find(word, at + 1)) {
      if (!is_edge(at - 1) || !is_edge(at + word.size())) continue;
      throw InputError(source.name, 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, at), '\n')), cause,
                       remedy);
    }
  }
  throw sources.empty() ? InputError(cause, remedy) : InputError(sources[0].name, 0, cause, remedy);
}

}  // namespace adit
