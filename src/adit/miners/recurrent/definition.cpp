#include "adit/miners/recurrent/definition.hpp"

namespace adit::recurrent {

std::vector<Option> Params::options() {
  using namespace option;
  return {threshold("min-support", min_support, "steps at which an evolution starts"),
          whole("min-vertices", min_vertices, "vertices at each of its steps"),
          whole("min-common", min_common, "vertices at all of its steps"),
          choice("connectivity", connectivity, "common each", "by edges common to the occurrences, or each"),
          flag("steady", steady, "add a= where a does not move"),
          globs("categorical", categorical, "read these attributes as text: a=value"),
          flag("drop-suffixes", drop_suffixes, "drop those that also hold a step earlier"),
          decimal("tolerance", tolerance, "ignore changes of X or less")};
}

MiningPlan Definition::plan(const Params& /*params*/, const Arguments& /*arguments*/) {
  return {"pattern,times,support,core,steps\n", "lower --min-support, --min-vertices or --min-common",
          "raise --min-support or --tolerance, or use --only a few attributes", "support"};
}

}  // namespace adit::recurrent
