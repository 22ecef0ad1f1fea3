#pragma once

#include "adit/miners/coevolution/trend_sets.hpp"

namespace adit::coevolution {

struct RecordWriter {
  RecordWriter(const Graph& graph, const Movements& movements);

  void emit(const Group& group, std::span<const Step> times, const TrendSet& set, Context& context) const;

  /// The trends, then the steps.
  StringList words;
  TrendId trends;
};

}  // namespace adit::coevolution
