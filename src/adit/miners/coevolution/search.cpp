// Hierarchical co-evolution in a dynamic graph (Desmier, Plantevit and Boulicaut, 2014).
//
// It is a search for closed sets in a relation of vertices, steps and trends, with constraint propagation in the manner
// of Data-Peeler (Cerf, Besson, Robardet and Boulicaut, 2009). Trends are bit masks, groups split into connected
// components as they narrow, and upper bounds on volume cut branches.
//
// It enumerates blocks: connected groups with all the steps and trends that they hold. Every full pattern lies in one.
//
// A node has a group, which is maximal for the steps and trends chosen so far, and others that are still open.
// It branches only on those that would change something: first those that the group does not hold, which split it;
// then those that it holds alone but not together. What is left open joins for free, which is why sixty steps that
// all look alike cost no more than one.

#include "adit/miners/coevolution/definition.hpp"

#include <algorithm>

#include "adit/engine/place.hpp"
#include "adit/graph/ids.hpp"
#include "adit/miners/coevolution/block_search.hpp"

namespace adit::coevolution {
namespace {

/// What a place starts with, beside BlockSearch's. Releases up to 0.2 saved the steps of a node as bits.
enum PlaceKind : std::uint32_t { kNodeWithBits = 0, kNode = 2, kFirstStep = 3 };

/// Of steps, which are listed in ascending order, or of trends.
template <class Set>
struct Selection {
  Set chosen;
  /// With the chosen ones.
  Set possible;
};

struct Node {
  Group group;
  Selection<Ids> steps;
  Selection<Bits> trends;

  void fields(auto& io) { io(group, steps.chosen, steps.possible, trends.chosen, trends.possible); }
  [[nodiscard]] Task task(std::uint32_t depth) const { return {place_of(kNode, *this), depth}; }
};

/// A step or a trend to branch on, and how many of the group hold it.
struct Splitting {
  bool is_step;
  std::uint32_t holders;
  std::uint32_t id;
};

class BlockFinder : public Worker {
 public:
  explicit BlockFinder(const Shared& shared)
      : params_(shared.params),
        movements_(shared.movements),
        graph_(shared.graph),
        splitter_(graph_),
        blocks_(shared) {}

  void expand(const Task& task, Context& context) override {
    PlaceReader in(task.place);
    const std::uint32_t kind = in.next();
    if (kind == BlockSearch::kTaskKind) return blocks_.resume(task, context);
    if (kind == kFirstStep) return start_at(in.next(), context);
    if (kind == kNode) return visit(in.next<Node>(), task.depth, context);
    Node node;
    Selection<Bits> steps;
    in(node.group, steps.chosen, steps.possible, node.trends.chosen, node.trends.possible);
    node.steps = {listed(steps.chosen), listed(steps.possible)};
    node.group.empty() ? start_at(node.steps.chosen[0], context) : visit(std::move(node), task.depth, context);
  }

 private:
  void start_at(Step first, Context& context) {
    Node node{{}, {{first}}, {Bits(movements_.words, 0), all_bits(movements_.trend_count())}};
    const std::span<const VertexId> movers = movements_.movers[first];
    for (Group& group : splitter_.split({movers.begin(), movers.end()}, node.steps.chosen, params_.min_vertices)) {
      node.steps.possible = later_moves(group, first), node.group = std::move(group);
      context.should_split() ? context.spawn(node.task(1)) : visit(node, 1, context);
    }
  }

  /// The steps from `first` on at which enough of a group may move. One of them is then not among its busiest.
  [[nodiscard]] Ids later_moves(Group group, Step first) const {
    const auto busiest = group.end() - (params_.min_vertices - 1);
    std::ranges::nth_element(group, busiest, {}, [&](VertexId vertex) { return movements_.moves[vertex].size(); });
    Ids steps;
    for (auto vertex = group.begin(); vertex != busiest && steps.size() < movements_.steps - first; ++vertex) {
      const std::span<const Step> own = movements_.moves[*vertex];
      Ids more;
      std::set_union(steps.begin(), steps.end(), std::ranges::lower_bound(own, first), own.end(),
                     std::back_inserter(more));
      steps = std::move(more);
    }
    return steps;
  }

  void visit(Node node, std::uint32_t depth, Context& context) {
    min_volume_ = std::max(params_.min_volume, context.floor());
    const Ids& times = node.steps.chosen;
    const bool is_club = blocks_.is_within_diameter(node.group, times);
    std::vector<Splitting> splittings = splitting_trends(node, times);
    add_splitting_steps(node, times, is_club, splittings);
    if (!is_promising(node) || belongs_elsewhere(node, times)) return;

    // The shorter side goes first: it leaves small groups for the longer one. Rare ones first, for the same reason.
    const auto steps = static_cast<std::size_t>(std::ranges::count(splittings, true, &Splitting::is_step));
    const bool steps_first = 2 * steps <= splittings.size();
    std::ranges::sort(splittings, {},
                      [&](const Splitting& s) { return std::tuple(s.is_step != steps_first, s.holders, s.id); });
    for (const Splitting& splitting : splittings) {
      if (!branch(node, splitting, depth, context)) return;
    }
    while (const std::optional<Splitting> clash = first_clash(node)) {
      if (!branch(node, *clash, depth, context)) return;
    }
    Block block{std::move(node.group), std::move(node.steps.possible), std::move(node.trends.possible)};
    if (movements_.common_trends(block.group, block.times) == block.trends &&
        is_promising(block.group, block.times, block.trends)) {
      blocks_.search(block, depth, context);
    }
  }

  /// Visits the children that have it, then rules it out. False if too few steps or trends are left.
  bool branch(Node& node, const Splitting& splitting, std::uint32_t depth, Context& context) {
    context.check_cancelled();
    choose(node, splitting, depth, context);
    splitting.is_step ? void(std::erase(node.steps.possible, splitting.id))
                      : clear_bit(node.trends.possible.data(), splitting.id);
    return node.steps.possible.size() >= params_.min_times && any_bit(node.trends.possible);
  }

  void choose(const Node& parent, const Splitting& splitting, std::uint32_t depth, Context& context) {
    Node child{{}, parent.steps, parent.trends};
    Ids& chosen = child.steps.chosen;
    if (!splitting.is_step) set_bit(child.trends.chosen.data(), splitting.id);
    if (splitting.is_step && !contains(chosen, splitting.id))
      chosen.insert(std::ranges::lower_bound(chosen, splitting.id), splitting.id);
    Ids times = chosen;
    if (splitting.is_step) std::swap(times[0], *std::ranges::find(times, splitting.id));
    Group kept;
    for (const VertexId vertex : parent.group) {
      if (can_stay(vertex, child.trends, times, child.steps.possible)) kept.push_back(vertex);
    }
    for (Group& group : splitter_.split(std::move(kept), times, params_.min_vertices)) {
      child.group = std::move(group);
      context.should_split() ? context.spawn(child.task(depth + 1)) : visit(child, depth + 1, context);
    }
  }

  /// Whether it holds the chosen trends, and at least one, at the chosen steps and at enough possible ones.
  [[nodiscard]] bool can_stay(VertexId vertex, const Selection<Bits>& trends, const std::vector<Step>& times,
                              const std::vector<Step>& open_times) const {
    Word any = 0;
    for (std::size_t i = 0; i < movements_.words; ++i) {
      Word held = trends.possible[i];
      for (const Step step : times) held &= movements_.at(vertex, step)[i];
      if ((trends.chosen[i] & ~held) != 0) return false;
      any |= held;
    }
    const auto holds = [&](Step step) { return is_subset(trends.chosen, movements_.at(vertex, step)); };
    return any != 0 &&
           (times.size() >= params_.min_times || std::ranges::count_if(open_times, holds) >= params_.min_times);
  }

  /// Also rules out those that too few hold.
  std::vector<Splitting> splitting_trends(Node& node, const std::vector<Step>& times) {
    holders_.assign(movements_.trend_count(), 0);
    for (const VertexId vertex : node.group) {
      for (std::size_t i = 0; i < movements_.words; ++i) {
        Word held = node.trends.possible[i];
        for (const Step step : times) held &= movements_.at(vertex, step)[i];
        for_each_bit(held, i * kWordBits, [&](TrendId trend) { ++holders_[trend]; });
      }
    }
    std::vector<Splitting> splittings;
    for_each_bit(node.trends.possible, [&](TrendId trend) {
      if (holders_[trend] < params_.min_vertices) return clear_bit(node.trends.possible.data(), trend);
      if (holders_[trend] < node.group.size()) splittings.push_back({false, holders_[trend], trend});
    });
    return splittings;
  }

  void add_splitting_steps(Node& node, const std::vector<Step>& times, bool is_club,
                           std::vector<Splitting>& splittings) {
    const bool has_trend = any_bit(node.trends.chosen);
    // Those that too few hold are ruled out.
    std::erase_if(node.steps.possible, [&](Step step) {
      if (contains(node.steps.chosen, step)) return false;
      const auto holds = [&](VertexId vertex) {
        const Word* const held = movements_.at(vertex, step);
        return has_trend ? is_subset(node.trends.chosen, held) : any_bit({held, movements_.words});
      };
      const auto holders = static_cast<std::uint32_t>(std::ranges::count_if(node.group, holds));
      if (holders < params_.min_vertices) return true;
      // Where the group is too wide, a step is free only if it suits every club inside.
      const bool is_free =
          holders == node.group.size() &&
          (is_club ? splitter_.is_connected(node.group, step) && blocks_.is_within_diameter(node.group, {&step, 1})
                   : splitter_.is_covered(node.group, times, step));
      if (!is_free) splittings.push_back({true, holders, step});
      return false;
    });
  }

  /// An open step at which the group lacks an open trend.
  [[nodiscard]] std::optional<Splitting> first_clash(const Node& node) const {
    for (const Step& step : node.steps.possible) {
      const auto holds = [&](VertexId vertex) { return is_subset(node.trends.possible, movements_.at(vertex, step)); };
      if (!std::ranges::all_of(node.group, holds)) return Splitting{true, 0, step};
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_promising(const Node& node) const {
    return is_promising(node.group, node.steps.possible, node.trends.possible);
  }

  /// Upper bounds on steps, attributes and volume.
  [[nodiscard]] bool is_promising(const Group& group, const std::vector<Step>& times, const Bits& trends) const {
    const Bits leaves = movements_.leaves_under(trends);
    if (times.size() < params_.min_times || count_bits(leaves) < params_.min_attributes) return false;
    std::uint64_t volume = 0;
    for (auto vertex = group.begin(); vertex != group.end() && volume < min_volume_; ++vertex) {
      for (const Step step : times) {
        for (std::size_t i = 0; i < leaves.size(); ++i)
          volume += std::popcount(leaves[i] & movements_.at(*vertex, step)[i]);
      }
    }
    return volume >= min_volume_;
  }

  /// Whether a trend or a step that was ruled out would suit every descendant, which an earlier sibling then has.
  bool belongs_elsewhere(const Node& node, const std::vector<Step>& times) {
    if (!is_subset(movements_.common_trends(node.group, node.steps.possible), node.trends.possible.data())) return true;
    for (const Step step : movements_.steps_of_stillest(node.group)) {
      const auto holds = [&](VertexId vertex) { return is_subset(node.trends.possible, movements_.at(vertex, step)); };
      if (!contains(node.steps.possible, step) && std::ranges::all_of(node.group, holds) &&
          splitter_.is_covered(node.group, times, step)) {
        return true;
      }
    }
    return false;
  }

  const Params& params_;
  const Movements& movements_;
  const StepGraph& graph_;
  Splitter splitter_;
  BlockSearch blocks_;
  std::vector<std::uint32_t> holders_;
  std::uint64_t min_volume_ = 0;
};

class CoevolutionMiner : public PatternSearch {
 public:
  CoevolutionMiner(const Graph& graph, const Params& params, const MinerSetup& setup) : shared_(graph, params, setup) {}

  /// One for each first step.
  [[nodiscard]] std::vector<Task> roots() const override {
    const Movements& movements = shared_.movements;
    std::vector<Task> tasks;
    for (Step first = 0; first + std::uint64_t{shared_.params.min_times} <= movements.steps; ++first)
      tasks.push_back({{kFirstStep, first}});
    return tasks;
  }

  [[nodiscard]] StringList words() const override { return shared_.writer.words; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<BlockFinder>(shared_); }
  [[nodiscard]] Ranking ranking() const override {
    return {.least_score = std::max<std::uint64_t>(shared_.params.min_volume, 1)};
  }

 private:
  Shared shared_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<CoevolutionMiner>(graph, params, setup);
}

}  // namespace adit::coevolution
