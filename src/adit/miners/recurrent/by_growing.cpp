// Enumerates closed sets of starts from the largest down, so that every set visited is frequent.
//
// A node has a set of starts, the finished stages, and an open stage: the component of its anchor. Any way to grow the
// open stage (an item of one of its vertices, or an edge to a neighbour with an item) holds at some of the starts,
// and those form a child. A set inside an earlier sibling's belongs to that sibling, so each is reached once.
// Finishing the stage rules out all those ways, and opens the next one at a vertex of the core.

#include <algorithm>

#include "adit/engine/place.hpp"
#include "adit/miners/recurrent/searches.hpp"

namespace adit::recurrent {
namespace {

/// Sets of steps, end to end.
class StepSets {
 public:
  StepSets(std::size_t words, Bits sets) : all(std::move(sets)), words_(words) {}

  [[nodiscard]] std::size_t size() const { return all.size() / words_; }
  BitsView operator[](std::size_t i) const { return {all.data() + i * words_, words_}; }
  void add(BitsView set) { all.insert(all.end(), set.begin(), set.end()); }

  [[nodiscard]] bool covers(BitsView set) const {
    if (words_ == 1) return std::ranges::any_of(all, [own = set[0]](Word other) { return (own & ~other) == 0; });
    for (const Word* other = all.data(); other != all.data() + all.size(); other += words_) {
      if (is_subset(set, other)) return true;
    }
    return false;
  }

  /// Adds the part of `set` that is in `within`, if that has `least` steps and lacks one of `within`'s `count`.
  void add_part(const Word* set, BitsView within, std::size_t least, std::size_t count) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < words_; ++i) kept += std::popcount(set[i] & within[i]);
    if (kept < least || kept == count) return;
    for (std::size_t i = 0; i < words_; ++i) all.push_back(set[i] & within[i]);
  }

  Bits all;

 private:
  std::size_t words_;
};

/// Steps are those of the open stage: the starts plus the number of finished stages.
struct Node {
  Bits steps;
  /// Of every stage, the open one last. Each is the least vertex that its stage shares with the core before it.
  std::vector<VertexId> anchors;
  /// No descendant's steps may lie inside one of these.
  Bits ruled_out;

  void fields(auto& io) { io(steps, anchors, ruled_out); }
};

class Grower : public Worker {
 public:
  explicit Grower(const Shared& shared)
      : shared_(shared), history_(shared.history), params_(history_.params), stages_(history_, shared.graph) {}

  static std::vector<Task> roots(const Shared& shared) {
    std::vector<Task> tasks;
    for_each_part(0, VertexId(shared.graph.edges.size()),
                  [&](VertexId from, VertexId to) { tasks.push_back(task_for_vertices(from, to)); });
    return tasks;
  }

  void expand(const Task& task, Context& context) override {
    const auto node = PlaceReader(task.place).next<Node>();
    floor_ = history_.min_support;
    finished_.clear();
    cores_.assign(1, {});
    if (node.steps.empty()) return open_at_vertices(node.anchors[0], node.anchors[1], context);
    for (int stage = 0, open = static_cast<int>(node.anchors.size()) - 1; stage < open; ++stage) {
      const Bits steps = shifted_steps(node.steps, stage - open, history_.steps);
      push_stage(*stages_.reach(node.anchors[stage], steps, steps));
    }
    visit(node, task.depth, context);
  }

  static Task task_for_vertices(VertexId begin, VertexId end) { return {place_of(Node{.anchors = {begin, end}})}; }

 private:
  void open_at_vertices(VertexId begin, VertexId end, Context& context) {
    const Bits every_step = all_bits(history_.steps);
    for (VertexId vertex = begin; vertex < end; ++vertex) {
      if (vertex > begin && context.should_split()) {
        return for_each_part(vertex, end,
                             [&](VertexId from, VertexId to) { context.spawn(task_for_vertices(from, to)); });
      }
      open({every_step, {vertex}, {}}, 1, context);
    }
  }

  /// Starts a stage with each item of the last anchor.
  void open(const Node& node, std::uint32_t depth, Context& context) {
    StepSets ways(history_.words, {});
    const VertexId anchor = node.anchors.back();
    for (Fact fact = history_.first_fact[anchor]; fact < history_.first_fact[anchor + 1]; ++fact) {
      ways.add_part(history_.steps_of(fact), node.steps, floor_, SIZE_MAX);
    }
    branch(node, ways, depth, context);
  }

  void visit(const Node& node, std::uint32_t depth, Context& context) {
    floor_ = std::max<std::size_t>(floor_, context.floor());
    if (count_bits(node.steps) < floor_) return;
    const Group* reached = stages_.reach(node.anchors.back(), node.steps, node.steps, &cores_.back());
    if (reached == nullptr) return;
    Group stage = *reached;
    const Bits ruled_out = branch(node, ways_to_grow(stage, node.steps), depth, context);
    if (stage.size() < params_.min_vertices) return;
    push_stage(std::move(stage));
    if (cores_.back().size() >= params_.min_common) {
      report(node, context);
      open_next_stage(node, ruled_out, depth, context);
    }
    finished_.pop_back();
    cores_.pop_back();
  }

  void push_stage(Group stage) {
    std::ranges::sort(stage);
    cores_.push_back(finished_.empty() ? stage : intersection(cores_.back(), stage));
    finished_.push_back({std::move(stage), {}});
  }

  /// Call right after the `reach` that gave `stage`.
  StepSets ways_to_grow(const Group& stage, const Bits& steps) {
    StepSets ways(history_.words, {});
    const std::size_t count = count_bits(steps);
    if (count == floor_) return ways;
    const auto add_items_of = [&](VertexId vertex, BitsView within) {
      for (Fact fact = history_.first_fact[vertex]; fact < history_.first_fact[vertex + 1]; ++fact) {
        ways.add_part(history_.steps_of(fact), within, floor_, count);
      }
    };
    const Adjacency& edges = shared_.graph.edges;
    for (const VertexId vertex : stage) {
      add_items_of(vertex, steps);
      for (std::uint64_t edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; ++edge) {
        if (stages_.was_reached(edges.values[edge])) continue;
        with_edge_ = steps;
        and_into(with_edge_, shared_.graph.steps_of(edge));
        if (count_bits(with_edge_) >= floor_) add_items_of(edges.values[edge], with_edge_);
      }
    }
    return ways;
  }

  /// Visits a child for each of the largest `ways`. Returns what is ruled out after them.
  Bits branch(const Node& node, const StepSets& ways, std::uint32_t depth, Context& context) {
    StepSets ruled_out(history_.words, {});
    for (std::size_t at = 0; at < node.ruled_out.size(); at += history_.words) {
      ruled_out.add_part(&node.ruled_out[at], node.steps, floor_, SIZE_MAX);
    }
    // Largest first, so that a set inside another is ruled out before its turn.
    std::vector<std::uint64_t> order;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      if (!ruled_out.covers(ways[i])) order.push_back(~std::uint64_t{count_bits(ways[i])} << 32 | i);
    }
    std::ranges::sort(order);
    Node child{{}, node.anchors, {}};
    for (const std::uint64_t entry : order) {
      const BitsView steps = ways[entry & UINT32_MAX];
      if (ruled_out.covers(steps)) continue;
      child.steps.assign(steps.begin(), steps.end());
      child.ruled_out = ruled_out.all;
      context.should_split() ? context.spawn({place_of(child), depth + 1}) : visit(child, depth + 1, context);
      ruled_out.add(steps);
    }
    return std::move(ruled_out.all);
  }

  void open_next_stage(const Node& node, const Bits& ruled_out, std::uint32_t depth, Context& context) {
    Node next{one_step_later(node.steps), node.anchors, one_step_later(ruled_out)};
    next.anchors.push_back(0);
    for (std::size_t i = 0; i + params_.min_common <= cores_.back().size(); ++i) {
      context.check_cancelled();
      next.anchors.back() = cores_.back()[i];
      open(next, depth, context);
    }
  }

  /// Of sets end to end. What moves past the last step is in no item's set, so it does no harm.
  [[nodiscard]] Bits one_step_later(const Bits& sets) const {
    Bits later(sets.size());
    for (std::size_t i = 0; i < sets.size(); ++i) {
      later[i] = sets[i] << 1 | (i % history_.words == 0 ? 0 : sets[i - 1] >> (kWordBits - 1));
    }
    return later;
  }

  void report(const Node& node, Context& context) {
    const int length = static_cast<int>(finished_.size());
    StageSequence evolution{shifted_steps(node.steps, 1 - length, history_.steps), {}, cores_.back()};
    if (stages_.can_extend(evolution, length) || (params_.drop_suffixes && stages_.can_extend(evolution, -1))) return;
    for (const Stage& stage : finished_) evolution.stages.push_back(&stage);
    // The starts are closed for the edges that grew it, but other edges may hold it together at one more.
    if (!stages_.can_join(evolution)) shared_.writer.emit(evolution, context);
  }

  const Shared& shared_;
  const History& history_;
  const Params& params_;
  Stages stages_;
  /// The least support that is still wanted.
  std::size_t floor_ = 0;
  std::vector<Stage> finished_;
  /// The core of the first i finished stages. For none it is empty, which stands for every vertex.
  std::vector<Group> cores_;
  Bits with_edge_;
};

}  // namespace

const Search kByGrowing = kSearchBy<Grower>;

}  // namespace adit::recurrent
