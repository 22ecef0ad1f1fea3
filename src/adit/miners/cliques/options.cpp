#include "adit/miners/cliques/definition.hpp"

namespace adit::cliques {

About Definition::about() const {
  return {CliqueSet::kMiner, "Find sets of cliques whose vertices share labels",
          "adit cliques coauthors.h5 --min-labels 3 --min-cliques 3 --min-clique-size 4", GraphKind::single_static};
}

std::vector<Option> Definition::options() {
  using namespace option;
  return {whole("min-labels", params.min_labels, "labels that all the vertices share"),
          whole("min-cliques", params.min_cliques, "maximal cliques that are large enough"),
          whole("min-clique-size", params.min_clique_size, "what is large enough"),
          flag("all-cliques", params.all_cliques, "list the smaller cliques too"),
          globs("containing", params.containing, "only patterns with a label for each of these")};
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  return {"lower `min-clique-size`, `min-cliques` or `min-labels`"_msg,
          "raise `min-clique-size` or `min-cliques`, or `exclude` common labels"_msg, "vertex count"};
}

}  // namespace adit::cliques
