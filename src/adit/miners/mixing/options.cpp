#include "adit/miners/mixing/definition.hpp"

namespace adit::mixing {

About Definition::about() const {
  return {.name = Mixing::kMiner,
          .summary = "Count the links between the values of each column",
          .example = "adit mixing graph.h5 --only team",
          .needs = GraphKind::static_or_collection,
          .answers_question = true};
}

std::vector<Option> Definition::options() {
  // The run reads them, as it does for the miners that have thresholds.
  NameFilter filter;
  return unbound({option::globs("only", filter.only, "use only these columns and items"),
                  option::globs("exclude", filter.exclude, "leave out these columns and items")});
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  return {"`only` and `exclude` leave no item"_msg, "use `only` some columns"_msg};
}

}  // namespace adit::mixing
