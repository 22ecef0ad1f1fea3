#include "adit/miners/communities/definition.hpp"

#include "adit/errors.hpp"

namespace adit::communities {

std::vector<Option> Params::options() {
  using namespace option;
  return {whole("clique-size", clique_size, "cliques of K vertices touch if they share K - 1", 2).shown_as("K"),
          whole("min-labels", min_labels, "labels that all members share; 0 needs none", 0),
          whole("min-communities", min_communities, "communities among the holders of those labels"),
          globs("containing", containing, "only patterns with a label for each of these")};
}

MiningPlan Definition::plan(const Params& /*params*/, const Arguments& /*arguments*/) {
  return {"pattern,labels,vertex_count,community_count,communities\n",
          "lower --clique-size, --min-communities or --min-labels",
          "raise --clique-size, or use --only some labels or --exclude common ones", "vertex count"};
}

void Definition::fit(Params& params, const Graph& graph, const Arguments& arguments) {
  if (params.min_labels == 0 || !graph.items.values.empty()) return;
  throw InputError(arguments.operands[0], 0, "no vertex has an attribute or an item",
                   "add them with --vertices FILE, or give --min-labels 0 for the communities of the bare graph");
}

}  // namespace adit::communities
