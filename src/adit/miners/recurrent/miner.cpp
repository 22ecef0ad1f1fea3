#include "adit/miners/recurrent/miner.hpp"

#include "adit/miners/recurrent/searches.hpp"

namespace adit::recurrent {
namespace {

class RecurrentMiner : public Miner {
 public:
  RecurrentMiner(const Graph& graph, const Params& params, const MinerSetup& setup)
      : shared_(graph, params, setup),
        // If the edges never change, the two kinds of connectivity agree.
        by_growing_(params.connectivity == Connectivity::common || shared_.graph.stride == 0) {
    if (shared_.history.steps == 0) setup.note(kNoStepNote);
  }

  [[nodiscard]] std::vector<Task> roots() const override {
    if (shared_.history.items.empty()) return {};
    return by_growing_ ? roots_for_growing(shared_) : roots_for_adding_starts(shared_);
  }

  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return by_growing_ ? search_by_growing(shared_) : search_by_adding_starts(shared_);
  }

 private:
  Shared shared_;
  bool by_growing_;
};

}  // namespace

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup) {
  return std::make_unique<RecurrentMiner>(graph, params, setup);
}

}  // namespace adit::recurrent
