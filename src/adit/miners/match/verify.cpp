#include "adit/miners/match/definition.hpp"
#include "adit/miners/naive/counts.hpp"

namespace adit::match {

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return naive::count_checker(
      graph, claim, question, line_reader(graph, claim), [texts = claim.texts](const AnyPattern& parsed) {
        const auto& line = as<Match>(parsed);
        if (!texts.empty() && (line.pattern - 1 >= texts.size() ||
                               (!line.text.empty() && printable(line.text) != printable(texts[line.pattern - 1]))))
          refute("its run had no such pattern {}", line.pattern);
      });
}

}  // namespace adit::match
