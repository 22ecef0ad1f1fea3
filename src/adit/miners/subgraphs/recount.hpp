#pragma once

// The miner's counting, for patterns that are given rather than found.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "adit/miners/subgraphs/support_counter.hpp"

namespace adit::subgraphs {

/// A pattern as the search would build it, but with the graph's own numbers for items and labels: its first item, then
/// four words for each extension. Patterns that begin alike therefore sort together.
using Recipe = std::span<const std::uint32_t>;

/// `given` must be connected. Its edges may come in any order. `order` gets its vertex for each of the recipe's.
std::vector<std::uint32_t> recipe_of(const Pattern& given, std::vector<Node>& order);
void mark_items(Recipe recipe, std::vector<bool>& items);

/// What the threads share, for one graph.
class Recount {
 public:
  Recount(Graph graph, std::size_t memory);
  Recount(const Recount&) = delete;
  Recount& operator=(const Recount&) = delete;

  /// For one thread, whose context must forbid pauses. It is fastest on recipes in their order.
  class Counter {
   public:
    explicit Counter(Recount& shared) : shared_(shared), counter_(shared.counters_->make_counter()) {}

    std::uint32_t support(Recipe recipe, const Context& context);
    /// The images of all its vertices or, in a collection, the supporting graphs.
    Bits cover(Recipe recipe, const Context& context);
    /// Up to `most` within its cover, end to end. They share no vertex, and no graph of a collection.
    std::vector<VertexId> embeddings(Recipe recipe, const Bits& cover, std::size_t most, const Context& context);

   private:
    /// In a collection. Null if it has no support.
    const Branch* branch_for(const Pattern& pattern, const Context& context);

    Recount& shared_;
    std::unique_ptr<SupportCounter> counter_;
    /// The last pattern, and those that it was built through.
    std::vector<std::unique_ptr<Branch>> path_;
  };

 private:
  /// Nothing if no vertex holds one of its items, or no edge has one of its labels.
  [[nodiscard]] std::optional<Pattern> pattern_of(Recipe recipe) const;

  Graph graph_;
  Params params_{.shape = Shape::connected};
  Alphabet alphabet_;
  /// By the graph's number.
  std::vector<Item> items_;
  std::unique_ptr<SupportCounters> counters_;
};

}  // namespace adit::subgraphs
