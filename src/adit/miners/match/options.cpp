#include "adit/miners/match/definition.hpp"

namespace adit::match {

About Definition::about() const {
  return {.name = Match::kMiner,
          .summary = "Count, list or test the matches of given patterns",
          .example = "adit match graph.h5 '(a)-->(b)-->(c), (a)-->(c)' --null edges",
          .needs = GraphKind::static_or_collection,
          .answers_question = true,
          .takes_patterns = true};
}

std::vector<Option> Definition::options() {
  using Ask = Question::Ask;
  std::vector<Option> all{
      Option{"patterns", "FILE", "take the patterns of a result, from any graph"}.incidental(),
      option::flag("induced", is_induced, "allow no other edge among the vertices").conflicts_with("within"),
      question.within_option("the edges are events in order, so close in time").conflicts_with("induced"),
      question.asking("support", Ask::support, "give each pattern's support too"),
      question.asking("list", Ask::list, "write each match"),
      question.asking("per-vertex", Ask::per_vertex, "count the matches at each vertex"),
      question.asking("per-graph", Ask::per_graph, "... in each graph of a collection")};
  return std::ranges::copy(question.test_options(), std::back_inserter(all)), all;
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  question.check();
  return {"nothing matches", "leave out `list` to count them, or ask for rarer items"_msg};
}

void Definition::fit(const Graph& graph) {
  question.fit(graph);
  if (question.ask == Question::Ask::per_graph && !graph.is_collection())
    throw BadOption("per-graph", {"needs a collection", "leave it out"});
}

}  // namespace adit::match
