#include "adit/miners/common/counted_parts.hpp"
#include "adit/miners/match/definition.hpp"

namespace adit::match {

LineReader Definition::line_reader(const Graph& graph, const MinedWith& run) const {
  return [&graph, texts = run.texts, within = question.within,
          induced = is_induced](const AnyPattern& parsed) -> AskedLine {
    const auto& line = as<Match>(parsed);
    if (line.text.empty() && line.pattern - 1 >= texts.size())
      throw Untrue("only the account of its run says what its pattern is");
    return {line,         pattern_in(line.text.empty() ? texts[line.pattern - 1] : line.text, graph),
            within,       induced,
            line.support, line.vertices,
            line.times};
  };
}

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return counted_measure(graph, run, question.within, line_reader(graph, run));
}

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& run) const {
  return counted_drawing(graph, run, line_reader(graph, run));
}

}  // namespace adit::match
