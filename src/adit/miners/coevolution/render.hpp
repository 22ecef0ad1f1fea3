#pragma once

#include <string>
#include <vector>

#include "adit/miners/coevolution/trend_sets.hpp"

namespace adit::coevolution {

class Renderer {
 public:
  Renderer(const Graph& graph, const Movements& movements, const MinerSetup& setup);

  void emit(const Group& group, std::span<const Step> times, const TrendSet& set, Context& context) const;

 private:
  Format format_;
  Strings vertices_;
  std::vector<std::string> times_;
  std::vector<std::string> trends_;
};

}  // namespace adit::coevolution
