#pragma once

#include <mutex>

#include "adit/miners/parts/measure.hpp"

namespace adit {

/// For patterns whose recipe is a set of labels. The measure is the linked pairs among the holders of them all, and the
/// cover is those holders, unless the pattern has its own.
class LabelSetMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] std::string_view field() const override { return "edges"; }
  void mark_items(const Prepared& pattern, std::vector<bool>& items) const override {
    for (const ItemId label : pattern.recipe) items[label] = true;
  }
  [[nodiscard]] std::unique_ptr<Counters> make_counters(const Graph& variant, std::size_t memory) const override;

 protected:
  Directory labels_{"label", graph_.item_names};
};

}  // namespace adit
