#include "adit/match/canonical_text.hpp"
#include "adit/miners/motifs/definition.hpp"

namespace adit::motifs {

About Definition::about() const {
  return {.name = Motif::kMiner,
          .summary = "Count or test every small shape that the graph has",
          .example = "adit motifs graph.h5 --size 3 --null edges",
          .needs = GraphKind::static_or_collection,
          .answers_question = true};
}

std::vector<Option> Definition::options() {
  std::vector<Option> all{
      option::whole("size", size, "the vertices of a motif, from 2 to 5", 2, kLargest),
      option::text("by", "COLUMN", column, "vertices keep their values in this column"),
      question.within_option("count sequences of three events, so close in time"),
      question.asking("per-vertex", Question::Ask::per_vertex, "count the sets at each vertex"),
      option::flag("smarts", smarts, "add SMARTS, where the values are elements").conflicts_with("per-vertex")};
  return std::ranges::copy(question.test_options(), std::back_inserter(all)), all;
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  question.check();
  if (question.within && (size != 3 || smarts))
    throw BadOption(smarts ? "smarts" : "size",
                    {"cannot go with `within`"_msg, "a sequence has three events, so leave it out"});
  if (question.within) return {"no three events are so close; raise `within`"_msg, "leave out `by`"_msg};
  return {"no connected set is so large; lower `size`"_msg, "lower `size`, or leave out `by`"_msg};
}

void Definition::fit(const Graph& graph) {
  question.fit(graph);
  if (smarts) match::require_molecules(graph);
}

}  // namespace adit::motifs
