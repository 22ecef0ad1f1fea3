#include "adit/miners/recurrent/definition.hpp"

namespace adit::recurrent {

About Definition::about() const {
  return {Evolution::kMiner, "Find evolutions that recur in a dynamic graph",
          "adit recurrent flights.h5 --min-support 3 --min-vertices 10 --min-common 5", GraphKind::dynamic};
}

std::vector<Option> Definition::options() {
  using namespace option;
  return {threshold("min-support", params.min_support, "steps at which an evolution starts"),
          whole("min-vertices", params.min_vertices, "vertices at each of its steps"),
          whole("min-common", params.min_common, "vertices at all of its steps"),
          choice("connectivity", params.connectivity, "common each", "by edges common to the occurrences, or each"),
          flag("steady", params.steady, "add a= where a does not move"),
          globs("categorical", params.categorical, "read these attributes as text: a=value"),
          flag("drop-suffixes", params.drop_suffixes, "drop those that also hold a step earlier"),
          decimal("tolerance", params.tolerance, "ignore changes of X or less"),
          snapshots_option()};
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  return {"lower `min-support`, `min-vertices` or `min-common`"_msg,
          "raise `min-support` or `tolerance`, or use `only` a few attributes"_msg, "support"};
}

}  // namespace adit::recurrent
