// Recurrent evolutions of a dynamic graph (RPMiner: Cheng, Flouvat and Selmaoui-Folcher, 2017).
//
// Given the steps at which an evolution starts, each of its stages is a connected component of the intersection of
// those steps. The paper tries every set of starts. Here the steps at which a vertex holds an item are a bit mask, as
// in vertical itemset mining (Eclat), and only closed sets of starts are visited, so the time follows the output. A
// child's components are refined from its parent's. There are three searches, and each file opens with its own method.

#include "adit/miners/recurrent/definition.hpp"

#include "adit/miners/recurrent/searches.hpp"

namespace adit::recurrent {
namespace {

Search search_for(const Shared& shared) {
  const Params& params = shared.history.params;
  // If the edges never change, the two kinds of connectivity agree.
  if (params.connectivity == Connectivity::each && shared.graph.stride != 0) return kByAddingStarts;
  return shared.history.steps <= params.short_history ? kBySubsets : kByGrowing;
}

class RecurrentMiner : public PatternSearch {
 public:
  RecurrentMiner(const Graph& graph, const Params& params, const MinerSetup& setup)
      : shared_(graph, params, setup), search_(search_for(shared_)) {}

  [[nodiscard]] std::vector<Task> roots() const override {
    return shared_.history.items.empty() ? std::vector<Task>() : search_.roots(shared_);
  }
  [[nodiscard]] StringList words() const override { return shared_.writer.words; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return search_.make_worker(shared_); }

  [[nodiscard]] Ranking ranking() const override {
    const History& history = shared_.history;
    std::uint64_t most = 0;
    for (Fact fact = 0; fact < history.items.size(); ++fact)
      most = std::max(most, count_bits({history.steps_of(fact), history.words}));
    return {.least_score = history.params.min_support.of(history.steps), .first_floor = most};
  }
  void begin_round(const Round& round, const Spread& /*spread*/) override {
    if (round.type != Round::Type::plain) shared_.history.min_support = static_cast<std::uint32_t>(round.floor);
  }

 private:
  Shared shared_;
  Search search_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<RecurrentMiner>(graph, params, setup);
}

}  // namespace adit::recurrent
