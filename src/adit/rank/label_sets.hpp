#pragma once

#include <mutex>

#include "adit/inspect/naive/directory.hpp"
#include "adit/kernels/adjacency.hpp"
#include "adit/rank/appraiser.hpp"

namespace adit::rank {

/// For patterns whose recipe is a set of labels. The measure is the linked pairs among the holders of them all, and the
/// cover is those holders, unless the sketch has its own.
class LabelSetAppraiser : public Appraiser {
 public:
  explicit LabelSetAppraiser(const Graph& graph) : graph_(graph), labels_("label", graph.item_names) {}

  [[nodiscard]] std::string_view measure_field() const override { return "edges"; }
  void mark_items(const Sketch& sketch, std::vector<bool>& items) const override {
    for (const ItemId label : sketch.recipe) items[label] = true;
  }
  [[nodiscard]] std::unique_ptr<Gauge> make_gauge(const Graph& variant, std::size_t memory) const override;
  /// Each linked pair, at its lower end. All shuffles share them.
  [[nodiscard]] const AdjacencyRows& links() const;

 protected:
  [[nodiscard]] Sketch sketch_of(const std::vector<std::string>& labels) const { return {labels_.set_of(labels)}; }

 private:
  const Graph& graph_;
  naive::Directory labels_;
  mutable std::once_flag once_;
  mutable AdjacencyRows links_;
};

}  // namespace adit::rank
