#include "adit/miners/motifs/definition.hpp"
#include "adit/miners/naive/counts.hpp"

namespace adit::motifs {

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  const auto check_shape = [&graph,
                            wanted = claim.has_thresholds && !question.within ? size : 0](const AnyPattern& parsed) {
    const auto& motif = as<Motif>(parsed);
    const match::Pattern written = pattern_in(motif.text, graph);
    if (wanted > 0) require_stated("size", wanted, written.vertices.size());
    const auto has_items = [](const match::Pattern::Vertex& vertex, const std::vector<std::string>& items) {
      return std::ranges::equal(vertex.items, items);
    };
    const auto is_edge = [](const match::Pattern::Edge& own, const Subgraph::Edge& edge) {
      return own.source == edge.source && own.target == edge.target && own.label.value_or("") == edge.label;
    };
    if (!motif.vertex && !(std::ranges::equal(written.vertices, motif.vertices, has_items) &&
                           std::ranges::equal(written.edges, motif.edges, is_edge)))
      refute("its vertices and edges are not those of its text");
  };
  return naive::count_checker(graph, claim, question, line_reader(graph), check_shape);
}

}  // namespace adit::motifs
