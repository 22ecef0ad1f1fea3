#include "adit/miners/communities/definition.hpp"

namespace adit::communities {

About Definition::about() const {
  return {CommunitySet::kMiner, "Find overlapping communities whose members share labels",
          "adit communities friends.h5 --clique-size 5 --min-labels 2", GraphKind::single_static};
}

std::vector<Option> Definition::options() {
  using namespace option;
  return {whole("clique-size", params.clique_size, "cliques of K vertices touch if they share K - 1", 2).shown_as("K"),
          whole("min-labels", params.min_labels, "labels that all members share; 0 needs none", 0),
          whole("min-communities", params.min_communities, "communities among the holders of those labels"),
          globs("containing", params.containing, "only patterns with a label for each of these")};
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  return {"lower `clique-size`, `min-communities` or `min-labels`"_msg,
          "raise `clique-size`, or use `only` some labels or `exclude` common ones"_msg, "vertex count"};
}

void Definition::fit(const Graph& graph) {
  if (params.min_labels == 0 || !graph.items.values.empty()) return;
  throw InputError(graph.origin.path, 0, "no vertex has an attribute or an item",
                   "add them with `vertices` FILE, or give `min-labels` 0 for the communities of the bare graph"_msg);
}

}  // namespace adit::communities
