#include "adit/miners/common/counted_parts.hpp"
#include "adit/miners/motifs/definition.hpp"

namespace adit::motifs {

LineReader Definition::line_reader(const Graph& graph) const {
  return [&graph, within = question.within](const AnyPattern& parsed) -> AskedLine {
    return {as<Motif>(parsed), pattern_in(as<Motif>(parsed).text, graph), within, true};
  };
}

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return counted_measure(graph, run, question.within, line_reader(graph));
}

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& run) const {
  return counted_drawing(graph, run, line_reader(graph));
}

}  // namespace adit::motifs
