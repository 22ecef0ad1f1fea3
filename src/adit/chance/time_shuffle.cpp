// The times change places among the events, in such a way that no edge has one twice.
#include "adit/base/random.hpp"
#include "adit/base/text.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/chance/pair_sets.hpp"
#include "adit/errors.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

class TimeShuffle : public NullModel {
 public:
  explicit TimeShuffle(const Graph& graph) : log_(with_events_once(graph)), times_(log_.events.times) {
    if (times_.values.size() >= INT32_MAX)
      throw InputError(graph.origin.path, 0, "over 2 billion events cannot be shuffled",
                       "choose some with `where`"_msg);
  }

  [[nodiscard]] std::string_view meaning() const override { return "the same events, with their times shuffled"; }
  [[nodiscard]] bool can_differ() const override { return times_.size() > 1 && log_.events.time_count() > 1; }

  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override {
    constexpr int kTries = 4;
    Random random(seed, Stream::retiming);
    Ids drawn(times_.values.begin(), times_.values.end());
    // Where few times repeat, a free permutation soon is a valid one, and then exactly uniform.
    bool is_valid = false;
    for (int tries = 0; tries < kTries && !is_valid; ++tries) {
      heed();
      for (std::size_t last = drawn.size() - 1; last > 0; --last) std::swap(drawn[last], drawn[random.below(last + 1)]);
      is_valid = sort_rows(drawn);
    }
    if (!is_valid) drawn = by_swaps(random, heed), sort_rows(drawn);
    graph = with_edges(std::move(graph), log_.edges, log_.edge_labels);
    graph.events = log_.events;
    graph.events.times.values = std::move(drawn);
    return graph;
  }

 private:
  /// Stops, and is false, at one that has a time twice.
  bool sort_rows(Ids& times) const {
    for (std::size_t edge = 0; edge < times_.size(); ++edge) {
      const std::span row(&times[times_.offsets[edge]], times_[edge].size());
      std::ranges::sort(row);
      if (std::ranges::adjacent_find(row) != row.end()) return false;
    }
    return true;
  }

  /// Each event in turn proposes to exchange times with a random one. A refusal counts as a step.
  Ids by_swaps(Random& random, const Heed& heed) const {
    constexpr std::size_t kTimeSweeps = 8;
    constexpr std::size_t kLeastSwaps = 2000;
    Ids times(times_.values.begin(), times_.values.end());
    Ids edges;
    for (std::uint32_t edge = 0; edge < times_.size(); ++edge) edges.resize(times_.offsets[edge + 1], edge);
    const auto key = [&](std::size_t of_edge, std::size_t of_time) {
      return PairTable::key(edges[of_edge], times_.size() + times[of_time]);
    };
    PairTable taken(times.size());
    for (std::size_t event = 0; event < times.size(); ++event) taken.flip(key(event, event), true);
    for (std::size_t sweep = 0; sweep < std::max(kTimeSweeps, kLeastSwaps / times.size()); ++sweep) {
      for (std::size_t one = 0; one < times.size(); ++one) {
        if (one % (1 << 16) == 0) heed();
        const std::size_t other = random.below(times.size());
        if (taken.has(key(one, other)) || taken.has(key(other, one))) continue;
        for (const std::uint64_t each : {key(one, one), key(other, other), key(one, other), key(other, one)})
          taken.flip(each, true);
        std::swap(times[one], times[other]);
      }
    }
    return times;
  }

  Graph log_;
  Lists<TimeId> times_;
};

}  // namespace

std::unique_ptr<NullModel> time_shuffle_of(const Graph& graph) {
  if (graph.is_log()) return std::make_unique<TimeShuffle>(graph);
  throw InputError(graph.origin.path, 0, "`null` times needs a log of events"_msg,
                   "name the column with `columns` time=TITLE"_msg);
}

}  // namespace adit
