#include "adit/miners/subgraphs/candidates.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

bool is_present(const Pattern& pattern, const Extension& extension) {
  if (extension.type == Extension::add_item)
    return std::ranges::count(pattern.extra_items, ExtraItem{extension.at, extension.what}) > 0;
  const Edge edge{extension.at, extension.what, extension.kind};
  const Edge flipped{extension.what, extension.at, reversed(extension.kind, pattern.directed)};
  return std::ranges::any_of(pattern.edges, [&](const Edge& each) { return each == edge || each == flipped; });
}

}  // namespace

CandidateLister::CandidateLister(const Alphabet& alphabet, const Params& params, const SupportCounter& counter)
    : alphabet_(alphabet), params_(params), counter_(counter), every_extension_(params.is_condensed()) {}

/// Whether the extension is within the bounds, and of a phase that is not over.
bool CandidateLister::is_wanted(const Pattern& pattern, const Extension& extension) const {
  if (params_.max_repeats != UINT32_MAX && extension.type != Extension::add_edge &&
      pattern.repeats(extension.what) >= params_.max_repeats)
    return false;
  if (extension.type == Extension::add_item) {
    const Item least =
        std::max(pattern.first_items[extension.at], pattern.extra_items.empty() ? 0 : pattern.extra_items.back().item);
    return (every_extension_ || extension.what >= least) && pattern.item_count(extension.at) < params_.max_items;
  }
  if (pattern.edges.size() >= params_.max_edges || !(every_extension_ || pattern.extra_items.empty())) return false;
  if (extension.type == Extension::add_edge) return true;
  const bool unrooting = params_.shape == Shape::rooted && is_inward(extension.kind) &&
                         (params_.containing.empty() || !pattern.is_source(extension.at));
  return pattern.size() < params_.max_vertices && (every_extension_ || (pattern.is_tree() && !unrooting));
}

void CandidateLister::inherit(Branch& branch, const Candidate& taken) const {
  const std::vector<Candidate>& earlier = branch.parent->candidates;
  branch.candidates.reserve(earlier.size() + 16);
  for (const Candidate& other : earlier) {
    // Only a vertex can be added in the same way twice.
    if (&other == &taken && taken.extension.type != Extension::add_vertex) continue;
    if (other.is_refuted() || !is_wanted(branch.pattern, other.extension)) continue;
    const std::uint32_t bound = counter_.joint_bound(taken, other);
    if (bound >= params_.min_support) branch.candidates.push_back({other.extension, other.graphs, bound});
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
  const auto add = [&](const Extension& extension) {
    if (!is_wanted(pattern, extension) || (extension.type != Extension::add_vertex && is_present(pattern, extension)))
      return;
    branch.candidates.push_back({extension});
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
