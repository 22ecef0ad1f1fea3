// A short history has few sets of starts, and each can be settled for all vertices at once, in a few passes over flat
// lists. The other searches pay for each vertex that could anchor a stage, which costs far more on a large graph.
//
// A set's layer i holds the items and edges common to its starts + i. Its components are the stages. Following the
// layers sorts the vertices into cores. A set with one more start filters only what those evolutions used.

#include <algorithm>
#include <deque>
#include <utility>

#include "adit/miners/recurrent/searches.hpp"

namespace adit::recurrent {
namespace {

/// A set of steps.
using Mask = std::uint32_t;

struct Layer {
  struct Holding {
    VertexId vertex;
    Mask steps;
  };
  struct Tie {
    VertexId low;
    VertexId high;
    Mask steps;
  };

  /// By vertex.
  std::vector<Holding> holdings;
  std::vector<Tie> ties;
};

/// The evolutions of one set of starts that cannot be prolonged. A further start may still join them.
struct Harvest {
  std::deque<Stage> stages;
  /// By the first vertex of the core.
  std::vector<StageSequence> evolutions;
};

template <class T, class Keep>
void copy_where(const std::vector<T>& from, std::vector<T>& to, Keep keep) {
  to.resize(from.size());
  std::size_t kept = 0;
  for (const T each : from) {
    to[kept] = each;
    kept += keep(each) ? 1 : 0;
  }
  to.resize(kept);
}

class SubsetWalker : public Worker {
 public:
  explicit SubsetWalker(const Shared& shared)
      : shared_(shared),
        history_(shared.history),
        params_(history_.params),
        checks_(history_, shared.graph),
        layers_(history_.steps + 1, std::vector<Layer>(history_.steps)),
        leaders_(shared.graph.edges.size(), kNone),
        stage_of_(leaders_.size(), kNone) {
    const Adjacency& edges = shared.graph.edges;
    for (VertexId vertex = 0; vertex < edges.size(); ++vertex) {
      for (Fact fact = history_.first_fact[vertex]; fact < history_.first_fact[vertex + 1]; ++fact) {
        whole_.holdings.push_back({vertex, static_cast<Mask>(*history_.steps_of(fact))});
      }
      for (std::uint64_t edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; ++edge) {
        const auto steps = static_cast<Mask>(*shared.graph.steps_of(edge));
        if (vertex > edges.values[edge] || std::popcount(steps) < static_cast<int>(history_.min_support)) continue;
        whole_.ties.push_back({vertex, edges.values[edge], steps});
      }
    }
  }

  static std::vector<Task> roots(const Shared& shared) {
    std::vector<Task> tasks;
    for (Step first = 0; first + std::uint64_t{shared.history.min_support} <= shared.history.steps; ++first)
      tasks.push_back({{Mask{1} << first}});
    return tasks;
  }

  /// A place is a set of starts, to explore; or a set and a place in its harvest, to go on reporting from.
  std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
    std::size_t length = history_.steps;
    return task.place.size() == 1 ? nullptr : reap(task.place[0], nullptr, length, context);
  }

  void expand(const Task& task, Context& context) override {
    if (task.place.size() == 1) return explore(task.place[0], nullptr, history_.steps, context);
    report(task.place[0], std::static_pointer_cast<const Harvest>(task.cache), task.place[1], context);
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  /// No evolution is longer than `length`.
  void explore(Mask starts, const std::vector<Layer>* parent, std::size_t length, Context& context) {
    report(starts, reap(starts, parent, length, context), 0, context);
    const auto count = static_cast<Step>(std::popcount(starts));
    for (auto start = static_cast<Step>(std::bit_width(starts));
         length > 0 && start < history_.steps &&
         count + history_.steps - start >= std::max<std::size_t>(history_.min_support, context.floor());
         ++start) {
      const Mask more = starts | Mask{1} << start;
      context.should_split() ? context.spawn({{more}, count, nullptr})
                             : explore(more, &layers_[count], length, context);
    }
  }

  /// Fills the set's layers, and lowers `length` to the number that are of use.
  std::shared_ptr<const Harvest> reap(Mask starts, const std::vector<Layer>* parent, std::size_t& length,
                                      const Context& context) {
    const auto count = static_cast<Step>(std::popcount(starts));
    length = std::min<std::size_t>(length, history_.steps + 1 - std::bit_width(starts));
    auto harvest = std::make_shared<Harvest>();
    std::vector<StageSequence> open;
    for (std::size_t offset = 0; offset < length; ++offset) {
      context.check_cancelled();
      Layer& layer = layers_[count][offset];
      filter(parent == nullptr ? whole_ : (*parent)[offset], starts << offset, layer);
      if (count >= history_.min_support) {
        const std::size_t first = harvest->stages.size();
        find_stages(layer, harvest->stages);
        open = offset == 0 ? begin_evolutions(starts, *harvest) : prolong(std::move(open), *harvest);
        keep_used(layer, open, harvest->stages, first);
      }
      for (const VertexId vertex : present_) leaders_[vertex] = stage_of_[vertex] = kNone;
      if (layer.holdings.empty()) length = offset;
    }
    std::ranges::move(open, std::back_inserter(harvest->evolutions));
    std::ranges::sort(harvest->evolutions, {}, [](const StageSequence& evolution) { return evolution.core[0]; });
    return harvest;
  }

  /// Also lists the vertices that are present, each as its own leader.
  void filter(const Layer& from, Mask steps, Layer& to) {
    copy_where(from.holdings, to.holdings, [&](Layer::Holding holding) { return (steps & ~holding.steps) == 0; });
    present_.clear();
    for (const Layer::Holding& holding : to.holdings) {
      if (std::exchange(leaders_[holding.vertex], holding.vertex) == kNone) present_.push_back(holding.vertex);
    }
    copy_where(from.ties, to.ties, [&](Layer::Tie tie) { return (steps & ~tie.steps) == 0; });
    copy_where(to.ties, to.ties,
               [&](Layer::Tie tie) { return std::max(leaders_[tie.low], leaders_[tie.high]) != kNone; });
  }

  VertexId leader_of(VertexId vertex) {
    while (leaders_[vertex] != vertex) vertex = leaders_[vertex] = leaders_[leaders_[vertex]];
    return vertex;
  }

  void find_stages(const Layer& layer, std::deque<Stage>& stages) {
    for (const Layer::Tie& tie : layer.ties) {
      const VertexId a = leader_of(tie.low);
      const VertexId b = leader_of(tie.high);
      leaders_[std::max(a, b)] = std::min(a, b);
    }
    // A leader comes before its followers, so its place can hold their number and then their stage.
    for (const VertexId vertex : present_) {
      leaders_[vertex] = leaders_[leaders_[vertex]];
      stage_of_[leaders_[vertex]] = leaders_[vertex] == vertex ? 1 : stage_of_[leaders_[vertex]] + 1;
    }
    for (const VertexId vertex : present_) {
      if (leaders_[vertex] != vertex) {
        stage_of_[vertex] = stage_of_[leaders_[vertex]];
      } else if (stage_of_[vertex] >= std::max(params_.min_vertices, params_.min_common)) {
        stages.emplace_back().vertices.reserve(stage_of_[vertex]);
        stage_of_[vertex] = static_cast<std::uint32_t>(stages.size() - 1);
      } else {
        stage_of_[vertex] = kNone;
      }
      if (stage_of_[vertex] != kNone) stages[stage_of_[vertex]].vertices.push_back(vertex);
    }
  }

  static std::vector<StageSequence> begin_evolutions(Mask starts, const Harvest& harvest) {
    std::vector<StageSequence> evolutions;
    for (const Stage& stage : harvest.stages) evolutions.push_back({{starts}, {&stage}, stage.vertices});
    return evolutions;
  }

  /// Each core falls apart by the newest stages. An evolution that keeps no part goes to the harvest.
  std::vector<StageSequence> prolong(std::vector<StageSequence> open, Harvest& harvest) {
    std::vector<StageSequence> longer;
    parts_.resize(std::max(parts_.size(), harvest.stages.size()));
    std::vector<std::uint32_t> met;
    for (StageSequence& evolution : open) {
      met.clear();
      for (const VertexId vertex : evolution.core) {
        if (stage_of_[vertex] == kNone) continue;
        if (parts_[stage_of_[vertex]].empty()) met.push_back(stage_of_[vertex]);
        parts_[stage_of_[vertex]].push_back(vertex);
      }
      const std::size_t before = longer.size();
      for (const std::uint32_t stage : met) {
        if (parts_[stage].size() >= params_.min_common) {
          longer.push_back({evolution.starts, evolution.stages, parts_[stage]});
          longer.back().stages.push_back(&harvest.stages[stage]);
        }
        parts_[stage].clear();
      }
      if (longer.size() == before) harvest.evolutions.push_back(std::move(evolution));
    }
    return longer;
  }

  void keep_used(Layer& layer, const std::vector<StageSequence>& open, const std::deque<Stage>& stages,
                 std::size_t first) {
    std::vector<std::uint8_t> used(stages.size() - first, 0);
    for (const StageSequence& evolution : open) used[stage_of_[evolution.core[0]] - first] = 1;
    // The ties of the others go at the next filter, as their ends are then absent.
    copy_where(layer.holdings, layer.holdings, [&](Layer::Holding holding) {
      return stage_of_[holding.vertex] != kNone && used[stage_of_[holding.vertex] - first] != 0;
    });
  }

  void report(Mask starts, const std::shared_ptr<const Harvest>& harvest, std::uint32_t first, Context& context) {
    for (std::uint32_t i = first; i < harvest->evolutions.size(); ++i) {
      if (i > first && context.should_split()) return context.spawn({{starts, i}, history_.steps, harvest});
      const StageSequence& evolution = harvest->evolutions[i];
      if (checks_.can_join(evolution) || (params_.drop_suffixes && checks_.can_extend(evolution, -1))) continue;
      shared_.writer.emit(evolution, context);
    }
  }

  const Shared& shared_;
  const History& history_;
  const Params& params_;
  Stages checks_;
  Layer whole_;
  /// By the number of starts, then by offset.
  std::vector<std::vector<Layer>> layers_;
  Group present_;
  // By vertex; kNone between layers.
  std::vector<VertexId> leaders_;
  std::vector<std::uint32_t> stage_of_;
  /// By stage.
  std::vector<Group> parts_;
};

}  // namespace

const Search kBySubsets = kSearchBy<SubsetWalker>;

}  // namespace adit::recurrent
