#include "adit/miners/cliques/definition.hpp"

namespace adit::cliques {

std::vector<Option> Params::options() {
  using namespace option;
  return {whole("min-labels", min_labels, "labels that all the vertices share"),
          whole("min-cliques", min_cliques, "maximal cliques that are large enough"),
          whole("min-clique-size", min_clique_size, "what is large enough"),
          flag("all-cliques", all_cliques, "list the smaller cliques too"),
          globs("containing", containing, "only patterns with a label for each of these")};
}

MiningPlan Definition::plan(const Params& /*params*/, const Arguments& /*arguments*/) {
  return {"pattern,labels,vertex_count,clique_count,hubs,cliques\n",
          "lower --min-clique-size, --min-cliques or --min-labels",
          "raise --min-clique-size or --min-cliques, or --exclude common labels", "vertex count"};
}

}  // namespace adit::cliques
