#include "adit/miners/coevolution/definition.hpp"

namespace adit::coevolution {

std::vector<Option> Params::options() {
  using namespace option;
  return {// It is read with the graph, whose checksum then covers it wherever its file is.
          Option{"hierarchy", "FILE", "a table of child and parent, over the attributes"}.incidental(),
          whole("min-vertices", min_vertices, "vertices in a group"),
          whole("min-times", min_times, "steps at which it moves together"),
          whole("min-attributes", min_attributes, "attributes under its trends"),
          whole("min-volume", min_volume, "movements that follow its trends", 0),
          decimal("min-purity", min_purity, "their share of all that could", {0}, {1}),
          decimal("min-gain", min_gain, "how much purer a detail must be", {1}),
          whole("max-diameter", max_diameter, "the longest path within a group; 1 is a clique").shown_as("K"),
          flag("keep-general", keep_general, "keep a trend even if a finer one would pay"),
          decimal("tolerance", tolerance, "ignore changes of X or less")};
}

MiningPlan Definition::plan(const Params& /*params*/, const Arguments& /*arguments*/) {
  return {"pattern,vertices,times,trends,volume,purity,gain\n",
          "lower --min-purity, --min-gain, --min-vertices, --min-times or --min-volume",
          "raise --min-vertices, --min-times or --min-volume, or use --only a few attributes", "volume"};
}

}  // namespace adit::coevolution
