#include "adit/miners/subgraphs/candidates.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

bool is_present(const Pattern& pattern, const Extension& step) {
  if (step.type == Extension::add_item)
    return std::ranges::count(pattern.extra_items, ExtraItem{step.at, step.what}) > 0;
  const Edge edge{step.at, step.what, step.kind};
  const Edge flipped{step.what, step.at, reversed(step.kind, pattern.directed)};
  return std::ranges::any_of(pattern.edges, [&](const Edge& each) { return each == edge || each == flipped; });
}

}  // namespace

CandidateLister::CandidateLister(const Alphabet& alphabet, const Params& params, const Counter& counter)
    : alphabet_(alphabet), params_(params), counter_(counter), every_step_(params.keep != Keep::all) {}

/// Whether the step is within the bounds, and of a phase that is not over.
bool CandidateLister::is_wanted(const Pattern& pattern, const Extension& step) const {
  if (step.type == Extension::add_item) {
    const Item least =
        std::max(pattern.first_items[step.at], pattern.extra_items.empty() ? 0 : pattern.extra_items.back().item);
    return (every_step_ || step.what >= least) && pattern.item_count(step.at) < params_.max_items;
  }
  if (pattern.edges.size() >= params_.max_edges || !(every_step_ || pattern.extra_items.empty())) return false;
  if (step.type == Extension::add_edge) return true;
  const bool unrooting = params_.shape == Shape::rooted && is_inward(step.kind);
  return pattern.size() < params_.max_vertices && (every_step_ || (pattern.is_tree() && !unrooting));
}

void CandidateLister::inherit(Branch& branch, const Candidate& taken) const {
  const std::vector<Candidate>& earlier = branch.parent->candidates;
  branch.candidates.reserve(earlier.size() + 16);
  for (const Candidate& other : earlier) {
    // Only a vertex can be added in the same way twice.
    if (&other == &taken && taken.step.type != Extension::add_vertex) continue;
    if (other.is_refuted() || !is_wanted(branch.pattern, other.step)) continue;
    const std::uint32_t bound = counter_.joint_bound(taken, other);
    if (bound >= params_.min_support) branch.candidates.push_back({other.step, other.graphs, bound});
  }
}

bool CandidateLister::may_add(const Pattern& pattern) const {
  return pattern.edges.size() < params_.max_edges ||
         (params_.max_items > 1 && !alphabet_.companions[pattern.first_items.back()].empty());
}

void CandidateLister::add_newest(Branch& branch) const { add_for(branch, branch.pattern.size() - 1, true); }

void CandidateLister::list_all(Branch& branch) const {
  for (Node node = 0; node < branch.pattern.size(); ++node) add_for(branch, node, false);
}

void CandidateLister::add_for(Branch& branch, Node node, bool bounded) const {
  const Pattern& pattern = branch.pattern;
  const Item item = pattern.first_items[node];
  const auto add = [&](const Extension& step) {
    if (!is_wanted(pattern, step) || (step.type != Extension::add_vertex && is_present(pattern, step))) return;
    branch.candidates.push_back({step});
  };
  for (const Item other : alphabet_.companions[item]) add({Extension::add_item, node, other, 0});
  for (Node other = 0; other < node; ++other) {
    const bool is_stem = bounded && other == pattern.edges.back().from;
    if (bounded && !is_stem && counter_.closing_bound(branch, other) < params_.min_support) continue;
    for (const Neighbour& far : alphabet_.between(item, pattern.first_items[other])) {
      add({Extension::add_edge, node, other, far.kind});
    }
  }
  for (const Neighbour& far : alphabet_.neighbours[item]) add({Extension::add_vertex, node, far.item, far.kind});
}

}  // namespace adit::subgraphs
