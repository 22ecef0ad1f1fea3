#include "adit/miners/coevolution/block_search.hpp"

#include <algorithm>

#include "adit/engine/place.hpp"

namespace adit::coevolution {
namespace {

/// The clubs whose first vertex is in [begin, end) of the group; or, given a branch, those of `begin` in that branch.
Task club_task(const Block& block, std::uint32_t begin, std::uint32_t end, const Clubs::Branch& branch,
               std::uint32_t depth) {
  return {place_of(BlockSearch::kTaskKind, block.group, block.times, block.trends, begin, end, branch.chosen,
                   branch.possible),
          depth};
}

}  // namespace

BlockSearch::BlockSearch(const Shared& shared)
    : shared_(shared),
      params_(shared.params),
      movements_(shared.movements),
      splitter_(shared.graph),
      enumerating_(shared.graph, params_.max_diameter),
      checking_(shared.graph, params_.max_diameter),
      trend_sets_(movements_, params_),
      places_(shared.graph.edges.size(), 0),
      seen_(shared.graph.edges.size(), 0) {}

bool BlockSearch::is_within_diameter(const Group& group, std::span<const Step> times) {
  return group.size() - 1 <= params_.max_diameter || checking_.is_club(group, times);
}

void BlockSearch::search(const Block& block, std::uint32_t depth, Context& context) {
  if (is_within_diameter(block.group, block.times)) return report(block.group, block, context);
  search_clubs(block, 0, static_cast<std::uint32_t>(block.group.size()), depth, context);
}

void BlockSearch::resume(const Task& task, Context& context) {
  Block block;
  std::uint32_t begin = 0, end = 0;
  Clubs::Branch branch;
  PlaceReader(std::span(task.place).subspan(1))(block.group, block.times, block.trends, begin, end, branch.chosen,
                                                branch.possible);
  if (branch.chosen.empty()) return search_clubs(block, begin, end, task.depth, context);
  enter(block);
  search_from(block, begin, {branch}, task.depth, context);
}

void BlockSearch::search_clubs(const Block& block, std::uint32_t begin, std::uint32_t end, std::uint32_t depth,
                               Context& context) {
  enter(block);
  for (std::uint32_t first = begin; first < end; ++first) {
    if (first > begin && context.should_split()) {
      return for_each_part(first, end,
                           [&](auto from, auto to) { context.spawn(club_task(block, from, to, {}, depth + 1)); });
    }
    search_from(block, first, {}, depth, context);
  }
}

/// With no `open` branch, starts afresh.
void BlockSearch::search_from(const Block& block, std::uint32_t first, std::vector<Clubs::Branch> open,
                              std::uint32_t depth, Context& context) {
  // Earlier vertices stay in focus, to show which clubs are not maximal.
  enumerating_.focus(*inside_, first, block.times, [](VertexId) { return true; });
  const Group& nearby = enumerating_.vertices();
  if (nearby.size() < params_.min_vertices) return;
  if (open.empty()) {
    Clubs::Branch& whole = open.emplace_back(Clubs::Branch{enumerating_.as_set({first}), {}});
    whole.possible = whole.chosen;
    set_bits(whole.possible.data(), next_bit(whole.chosen, 0), nearby.size());
  }
  for (std::size_t done = 0; !open.empty(); ++done) {
    Clubs::Branch branch = std::move(open.back());
    open.pop_back();
    if (done > 0 && context.should_split()) {
      context.spawn(club_task(block, first, first + 1, branch, depth + 1));
      continue;
    }
    if (!can_be_valid(branch, context)) continue;
    const Clubs::Verdict verdict = enumerating_.examine(branch);
    if (verdict.state == Clubs::Verdict::dead || !can_be_valid(branch, context) || enumerating_.is_dominated(branch))
      continue;
    if (verdict.state == Clubs::Verdict::open) {
      open.push_back(branch);
      clear_bit(open.back().possible.data(), verdict.pivot);
      set_bit(branch.chosen.data(), verdict.pivot);
      open.push_back(std::move(branch));
      continue;
    }
    Group club;
    for_each_bit(branch.possible, [&](std::uint32_t place) { club.push_back(block.group[nearby[place]]); });
    // A club that shares further trends belongs to the block of those.
    if (movements_.common_trends(club, block.times) == block.trends) report(club, block, context);
  }
}

void BlockSearch::enter(const Block& block) {
  if (block == entered_) return;
  entered_ = block;
  inside_ = std::make_unique<StepGraph>(shared_.graph, block.group, block.times, places_);
  const double needed = params_.min_purity.to_double() * static_cast<double>(block.times.size()) * (1 - 1e-9);
  const Bits leaves = movements_.leaves_under(block.trends);
  volumes_.clear();
  surpluses_.clear();
  for (const VertexId& vertex : block.group) {
    movements_.count({&vertex, 1}, block.times, counts_);
    std::uint64_t& volume = volumes_.emplace_back(0);
    for (const Step step : block.times) volume += count_common(leaves, movements_.at(vertex, step));
    for_each_bit(block.trends, [&](TrendId trend) {
      const HierarchyNode& node = movements_.nodes[trend / 2];
      surpluses_.push_back(static_cast<double>(counts_[trend]) - needed * node.leaves);
    });
  }
}

/// Upper bounds on size, volume and purity. A set of trends is never purer than its purest member.
bool BlockSearch::can_be_valid(const Clubs::Branch& branch, const Context& context) const {
  const Group& nearby = enumerating_.vertices();
  std::uint64_t volume = 0;
  for_each_bit(branch.possible, [&](std::uint32_t place) { volume += volumes_[nearby[place]]; });
  if (volume < std::max(params_.min_volume, context.floor()) || count_bits(branch.possible) < params_.min_vertices)
    return false;
  const std::size_t trends = surpluses_.size() / volumes_.size();
  for (std::size_t trend = 0; trend < trends; ++trend) {
    double best = 0;
    for_each_bit(branch.possible, [&](std::uint32_t place) {
      const double surplus = surpluses_[nearby[place] * trends + trend];
      best += surplus > 0 || test_bit(branch.chosen.data(), place) ? surplus : 0;
    });
    if (best >= 0) return true;
  }
  return false;
}

void BlockSearch::report(const Group& group, const Block& block, Context& context) {
  trend_sets_.search(group, block.times, block.trends, context, [&](const TrendSet& set) {
    if (set.volume >= context.floor() && is_full(group, block, set, context))
      shared_.writer.emit(group, block.times, set, context);
  });
}

/// A larger cohesive pattern is cohesive at these steps too. So it is enough to try more vertices at the same steps,
/// and more steps for the same vertices.
bool BlockSearch::is_full(const Group& group, const Block& block, const TrendSet& set, const Context& context) {
  Bits trends(movements_.words, 0);
  for (const TrendId trend : set.trends) set_bit(trends.data(), trend);
  for (const Step step : movements_.steps_of_stillest(group)) {
    if (std::ranges::all_of(group, [&](VertexId vertex) { return is_subset(trends, movements_.at(vertex, step)); }) &&
        !std::ranges::binary_search(block.times, step) && splitter_.is_connected(group, step) &&
        is_within_diameter(group, {&step, 1})) {
      return false;
    }
  }
  const auto holds = [&](VertexId vertex) {
    return std::ranges::all_of(block.times, [&](Step step) { return is_subset(trends, movements_.at(vertex, step)); });
  };
  if (params_.max_diameter == kAnyDiameter) return trends == block.trends || !has_larger_component(group, block, holds);
  const auto degree = [&](VertexId vertex) { return shared_.graph.edges[vertex].size(); };
  checking_.focus(shared_.graph, std::ranges::min(group, {}, degree), block.times, holds);
  return !checking_.has_larger(checking_.as_set(group), context);
}

bool BlockSearch::has_larger_component(const Group& group, const Block& block,
                                       const std::function<bool(VertexId)>& holds) {
  const StepGraph& graph = shared_.graph;
  ++visit_;
  for (const VertexId vertex : group) seen_[vertex] = visit_;
  Group around = group;
  for (std::size_t i = 0; i < around.size(); ++i) {
    for (std::uint64_t edge = graph.edges.offsets[around[i]]; edge < graph.edges.offsets[around[i] + 1]; ++edge) {
      const VertexId neighbour = graph.edges.values[edge];
      if (seen_[neighbour] == visit_ || !graph.is_at(edge, block.times[0])) continue;
      const bool admitted = holds(neighbour);
      const auto is_there = [&](Step step) { return graph.is_at(edge, step); };
      if (admitted && i < group.size() && std::ranges::all_of(block.times, is_there)) return true;
      seen_[neighbour] = visit_;
      if (admitted) around.push_back(neighbour);
    }
  }
  const std::vector<Group> parts = splitter_.split(std::move(around), block.times, group.size() + 1);
  return std::ranges::any_of(parts, [&](const Group& part) { return std::ranges::binary_search(part, group[0]); });
}

}  // namespace adit::coevolution
