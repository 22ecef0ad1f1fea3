#include "adit/generate/planted.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/generate/arrays.hpp"

namespace adit::generate {

Motif::Motif(std::uint32_t number, Random& random, StringList& item_names)
    : name(fmt::format("planted.subgraph{}", number)), first_item(static_cast<ItemId>(item_names.size())) {
  add_numbered(item_names, name + ".v", 0, kVertices);
  for (VertexId child = 1; child < kVertices; ++child) arcs[child - 1] = {random.below(child), child};
  fill_distinct(std::span<Arc>(arcs), kVertices - 1, [&](unsigned /*round*/) {
    const VertexId source = random.below(kVertices);
    return Arc{source, (source + 1 + random.below(kVertices - 1)) % kVertices};
  });
}

Planted Motif::describe(std::uint32_t support) const {
  std::string vertices;
  for (VertexId v = 0; v < kVertices; ++v) vertices += fmt::format(R"({}["{}.v{}"])", v == 0 ? "" : ", ", name, v);
  std::string edges;
  append_joined(edges, arcs, ", ", [&](Arc arc) { edges += fmt::format("[{}, {}]", arc.source, arc.target); });
  return {.miner = "subgraphs",
          .options = {{"only", name + ".*"}, {"min-support", std::to_string(support)}, {"maximal", ""}},
          .description = fmt::format("a subgraph of {} vertices and {} arcs, with support {}", kVertices, kArcs,
                                     with_commas(support)),
          .json = fmt::format(R"({{"support": {}, "vertices": [{}], "edges": [{}]}})", support, vertices, edges)};
}

void Plot::claim(VertexId vertex, ItemId pattern, ItemId item) {
  pattern_of_[vertex] = pattern;
  item_of_[vertex] = item;
}

void Plot::add_copy(const Motif& motif, std::span<const VertexId> vertices) {
  for (VertexId v = 0; v < Motif::kVertices; ++v) claim(vertices[v], motif.first_item, motif.first_item + v);
  for (const Arc arc : motif.arcs) arcs.push_back({vertices[arc.source], vertices[arc.target]});
}

std::string json_ids(std::span<const std::uint32_t> numbers) {
  std::vector<std::uint32_t> sorted(numbers.begin(), numbers.end());
  std::sort(sorted.begin(), sorted.end());
  std::string json = "[";
  append_joined(json, sorted, ", ", [&](std::uint32_t number) { json += fmt::format("\"{}\"", number); });
  return json + "]";
}

}  // namespace adit::generate
