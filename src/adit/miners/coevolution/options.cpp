#include "adit/miners/coevolution/definition.hpp"

namespace adit::coevolution {

About Definition::about() const {
  return {CoEvolution::kMiner, "Find connected groups whose attributes rise and fall together",
          "adit coevolution flights.h5 --min-vertices 60 --min-purity 0.9 --min-gain 1.2", GraphKind::dynamic};
}

std::vector<Option> Definition::options() {
  using namespace option;
  return {// It is read with the graph, whose checksum then covers it wherever its file is.
          Option{"hierarchy", "FILE", "a table of child and parent, over the attributes"}.incidental(),
          whole("min-vertices", params.min_vertices, "vertices in a group"),
          whole("min-times", params.min_times, "steps at which it moves together"),
          whole("min-attributes", params.min_attributes, "attributes under its trends"),
          whole("min-volume", params.min_volume, "movements that follow its trends", 0),
          decimal("min-purity", params.min_purity, "their share of all that could", {0}, {1}),
          decimal("min-gain", params.min_gain, "how much purer a detail must be", {1}),
          whole("max-diameter", params.max_diameter, "the longest path within a group; 1 is a clique").shown_as("K"),
          flag("keep-general", params.keep_general, "keep a trend even if a finer one would pay"),
          decimal("tolerance", params.tolerance, "ignore changes of X or less"),
          snapshots_option()};
}

MiningPlan Definition::plan(bool /*is_top*/) const {
  return {"lower `min-purity`, `min-gain`, `min-vertices`, `min-times` or `min-volume`"_msg,
          "raise `min-vertices`, `min-times` or `min-volume`, or use `only` a few attributes"_msg, "volume"};
}

}  // namespace adit::coevolution
