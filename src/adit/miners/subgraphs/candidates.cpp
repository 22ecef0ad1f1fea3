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

/// Which extensions of one pattern are within the bounds, and of a phase that is not over.
class Room {
 public:
  Room(const Pattern& pattern, const Params& params)
      : pattern_(pattern),
        params_(params),
        // Tests of closure and maximality need every extension, not only those that lead to children.
        takes_all_(params.is_condensed()),
        takes_edges_(pattern.edges.size() < params.max_edges && (takes_all_ || pattern.extra_items.empty())),
        takes_vertices_(takes_edges_ && pattern.size() < params.max_vertices && (takes_all_ || pattern.is_tree())),
        keeps_root_(!takes_all_ && params.shape == Shape::rooted),
        bounds_repeats_(params.max_repeats != UINT32_MAX) {}

  [[nodiscard, gnu::always_inline]] bool takes(const Extension& extension) const {
    if (extension.type == Extension::add_edge) return takes_edges_;
    if (extension.type == Extension::add_item ? !takes_item(extension) : !takes_vertices_ || unroots(extension))
      return false;
    return !bounds_repeats_ || pattern_.repeats(extension.what) < params_.max_repeats;
  }

 private:
  [[nodiscard]] bool takes_item(const Extension& extension) const {
    const Item least = std::max(pattern_.first_items[extension.at],
                                pattern_.extra_items.empty() ? 0 : pattern_.extra_items.back().item);
    return (takes_all_ || extension.what >= least) && pattern_.item_count(extension.at) < params_.max_items;
  }

  [[nodiscard]] bool unroots(const Extension& extension) const {
    return keeps_root_ && is_inward(extension.kind) &&
           (params_.containing.empty() || !pattern_.is_source(extension.at));
  }

  const Pattern& pattern_;
  const Params& params_;
  bool takes_all_;
  bool takes_edges_;
  bool takes_vertices_;
  bool keeps_root_;
  bool bounds_repeats_;
};

}  // namespace

CandidateLister::CandidateLister(const Alphabet& alphabet, const Params& params, const SupportCounter& counter)
    : alphabet_(alphabet), params_(params), counter_(counter) {}

void CandidateLister::inherit(Branch& branch, const Candidate& taken) const {
  const std::vector<Candidate>& earlier = branch.parent->candidates;
  branch.candidates.reserve(earlier.size() + 16);
  const Room room(branch.pattern, params_);
  for (const Candidate& other : earlier) {
    // Only a vertex can be added in the same way twice.
    if (&other == &taken && taken.extension.type != Extension::add_vertex) continue;
    if (other.is_refuted() || !room.takes(other.extension)) continue;
    const std::uint32_t bound = counter_.joint_bound(taken, other);
    if (bound >= params_.min_support) branch.candidates.push_back({other.extension, other.graphs, bound});
  }
}

bool CandidateLister::may_add(const Pattern& pattern) const {
  return pattern.edges.size() < params_.max_edges ||
         (params_.max_items > 1 && !alphabet_.companions(pattern.first_items.back()).empty());
}

void CandidateLister::add_newest(Branch& branch) const { add_for(branch, branch.pattern.size() - 1, true); }

void CandidateLister::list_all(Branch& branch) const {
  for (Node node = 0; node < branch.pattern.size(); ++node) add_for(branch, node, false);
}

std::vector<std::uint32_t> CandidateLister::still_open(const Branch& branch) const {
  std::vector<Extension> open;
  for (const Candidate& candidate : branch.candidates) {
    if (!candidate.is_refuted()) open.push_back(candidate.extension);
  }
  std::ranges::sort(open);
  Branch fresh{.pattern = branch.pattern};
  list_all(fresh);
  std::vector<std::uint32_t> marks(fresh.candidates.size() / 32 + 1);
  for (std::size_t i = 0; i < fresh.candidates.size(); ++i)
    marks[i / 32] |= std::uint32_t{std::ranges::binary_search(open, fresh.candidates[i].extension)} << i % 32;
  return marks;
}

void CandidateLister::keep_open(Branch& branch, std::span<const std::uint32_t> marks) {
  for (std::size_t i = 0; i < branch.candidates.size(); ++i)
    branch.candidates[i].refuted = (marks[i / 32] >> i % 32 & 1) == 0;
}

void CandidateLister::add_for(Branch& branch, Node node, bool bounded) const {
  const Pattern& pattern = branch.pattern;
  const Item item = pattern.first_items[node];
  const Room room(pattern, params_);
  const auto add = [&](const Extension& extension) {
    if (!room.takes(extension) || (extension.type != Extension::add_vertex && is_present(pattern, extension))) return;
    branch.candidates.push_back({extension});
  };
  for (const Item other : alphabet_.companions(item)) add({Extension::add_item, node, other, 0});
  for (Node other = 0; other < node; ++other) {
    if (bounded && counter_.closing_bound(branch, other) < params_.min_support) continue;
    for (const Neighbour& far : alphabet_.between(item, pattern.first_items[other])) {
      add({Extension::add_edge, node, other, far.kind});
    }
  }
  for (const Neighbour& far : alphabet_.neighbours(item)) add({Extension::add_vertex, node, far.item, far.kind});
}

}  // namespace adit::subgraphs
