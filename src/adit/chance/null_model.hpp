#pragma once

#include <functional>
#include <memory>

#include "adit/chance/evidence.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"

namespace adit {

/// What "by chance" means for one graph, which must outlive it.
class NullModel {
 public:
  /// Is called now and then during a long draw, and may throw.
  using Heed = std::function<void()>;

  virtual ~NullModel() = default;
  /// To follow "Chance means".
  [[nodiscard]] virtual std::string_view meaning() const = 0;
  /// False if every draw is the graph itself.
  [[nodiscard]] virtual bool can_differ() const = 0;
  /// `graph` may lack some of the items. Throws InputError if this model is worked out rather than drawn from.
  [[nodiscard]] virtual Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const = 0;
};

std::unique_ptr<NullModel> null_model_of(const Graph& graph);

/// For a dynamic graph: each vertex keeps its own changes, but makes them at steps of its own, drawn at random.
class StepShuffle final : public NullModel {
 public:
  StepShuffle(const Graph& graph, std::size_t steps) : graph_(graph), steps_(steps) {}

  [[nodiscard]] std::string_view meaning() const override {
    return "each vertex making its own changes at random steps";
  }
  [[nodiscard]] bool can_differ() const override { return true; }
  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override;

  /// Those that a group could have had: its members and their neighbours.
  [[nodiscard]] Ids candidates(const Ids& group, std::uint32_t step) const;
  /// That something done at `often` steps is done at each of `needed` given ones.
  [[nodiscard]] double chance(std::size_t often, std::size_t needed) const;
  /// The logarithm of the ways to choose so many steps and a vertex to start from, with the margin.
  [[nodiscard]] double choices(std::size_t needed) const;

 private:
  const Graph& graph_;
  std::size_t steps_;
};

}  // namespace adit
