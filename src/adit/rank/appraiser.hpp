#pragma once

// What ranking needs of each miner: the measure and the cover of a pattern that is given, in its graph or a shuffle.

#include <memory>
#include <optional>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/inspect/results/parse.hpp"
#include "adit/rank/cover.hpp"

namespace adit::rank {

/// A pattern, by the graph's own numbers.
struct Sketch {
  /// What a probe goes by. Patterns that can share work sort together by it.
  std::vector<std::uint32_t> recipe;
  /// If the pattern states them.
  std::optional<std::uint64_t> measure;
  Cover cover;
  /// Of a subgraph: its own number for each vertex of the recipe.
  std::vector<std::uint32_t> order;
};

struct Sighting {
  Cover cover;
  /// A few embeddings of a subgraph, end to end.
  std::vector<VertexId> examples;
};

/// For one thread. By itself it knows only what patterns state.
class Probe {
 public:
  virtual ~Probe() = default;
  virtual std::uint64_t measure(const Sketch& /*sketch*/, const Context& /*context*/) { return 0; }
  virtual Sighting find(const Sketch& sketch, std::size_t /*examples*/, const Context& /*context*/) {
    return {sketch.cover};
  }
};

/// What the probes of one graph share. It must outlive them.
class Gauge {
 public:
  virtual ~Gauge() = default;
  [[nodiscard]] virtual std::unique_ptr<Probe> make_probe() { return std::make_unique<Probe>(); }
};

/// Safe across threads. The graph must outlive it.
class Appraiser {
 public:
  virtual ~Appraiser() = default;
  /// The field that has the measure. Empty for patterns that are not shuffled.
  [[nodiscard]] virtual std::string_view measure_field() const { return {}; }
  /// Throws results::Untrue if it names what the graph lacks.
  [[nodiscard]] virtual Sketch sketch(const results::Pattern& pattern) const = 0;
  /// Those that its measure depends on.
  virtual void mark_items(const Sketch& /*sketch*/, std::vector<bool>& /*items*/) const {}
  /// `variant` has the edges of this one's graph, and may lack the items that are not marked.
  [[nodiscard]] virtual std::unique_ptr<Gauge> make_gauge(const Graph& /*variant*/, std::size_t /*memory*/) const {
    return std::make_unique<Gauge>();
  }
};

/// Each miner defines it for its own type. `names` is whether patterns have display names for ids.
template <class Pattern>
std::unique_ptr<Appraiser> make_appraiser(const Graph& graph, bool names);

}  // namespace adit::rank
