#include "adit/miners/communities/percolation.hpp"

#include <algorithm>

namespace adit::communities {
namespace {

constexpr std::uint32_t kNoCommunity = UINT32_MAX;
/// A vertex in more communities than this is taken to be in any, which saves reading its list.
constexpr std::size_t kHubCommunities = 32;

}  // namespace

std::vector<Community> Percolation::communities(const Adjacency& graph, const Context& context) {
  const DegeneracyOrder order(graph);
  order_ = &order;
  context_ = &context;
  groups_.clear(), group_vertices_.clear(), links_.clear();
  united_with_.clear(), shared_vertices_.clear(), chain_place_.clear();
  chains_.resize(std::max<std::size_t>(chains_.size(), graph.size()));
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) chains_[vertex].clear();
  in_group_.assign(words_for(graph.size()), 0);
  search_.for_each_group(order, context, [&](const DenseGroup& group) { add(group); });

  std::vector<Community> found(united_with_.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Chain& chain : tidy_chains(vertex)) found[chain.community].push_back(order.original[vertex]);
  }
  std::erase(found, Community());
  for (Community& community : found) std::ranges::sort(community);
  std::ranges::sort(
      found, [](const Community& a, const Community& b) { return a.size() != b.size() ? a.size() > b.size() : a < b; });
  return found;
}

void Percolation::add(const DenseGroup& group) {
  choose_chains(group);
  for (const std::uint32_t vertex : group.vertices) set_bit(in_group_.data(), vertex);
  std::uint32_t own = kNoCommunity;
  for (const Chain& chain : to_scan_) {
    if (find(chain.community) == own || !touches(group, chain)) continue;
    if (own == kNoCommunity) own = chain.community;
    united_with_[chain.community] = own;
  }
  for (const std::uint32_t vertex : group.vertices) clear_bit(in_group_.data(), vertex);
  if (own == kNoCommunity) {
    own = static_cast<std::uint32_t>(united_with_.size());
    united_with_.push_back(own);
    shared_vertices_.push_back(0);
    chain_place_.push_back(0);
  }
  store(group, own);
}

void Percolation::choose_chains(const DenseGroup& group) {
  met_.clear();
  // A group that touches must hold this many of the vertices whose lists are read.
  std::uint32_t needed = overlap_;
  for (const std::uint32_t vertex : group.vertices) {
    if (needed > 1 && chains_[vertex].size() > kHubCommunities) {
      --needed;
      continue;
    }
    for (const Chain& chain : tidy_chains(vertex)) {
      met_.push_back(chain);
      ++shared_vertices_[chain.community];
    }
  }
  to_scan_.clear();
  for (const Chain& chain : met_) {
    if (shared_vertices_[chain.community] >= needed) to_scan_.push_back(chain);
  }
  // Older communities first, so that the newer are the ones to be renamed.
  std::ranges::sort(to_scan_, {}, [](const Chain& chain) { return std::pair(chain.community, chain.length); });
  std::size_t kept = 0;
  for (const Chain& chain : to_scan_) {
    if (shared_vertices_[chain.community]-- >= needed) to_scan_[kept++] = chain;
  }
  to_scan_.resize(kept);
  for (const Chain& chain : met_) shared_vertices_[chain.community] = 0;
}

void Percolation::store(const DenseGroup& group, std::uint32_t community) {
  for (const std::uint32_t vertex : group.vertices) {
    std::vector<Chain>& chains = chains_[vertex];
    // If the community's chain is further back, it gets a second one, until they are tidied.
    const auto recent = chains.rbegin() + static_cast<std::ptrdiff_t>(std::min(chains.size(), kHubCommunities));
    const auto found = std::ranges::find(chains.rbegin(), recent, community, &Chain::community);
    Chain& chain = found != recent ? *found : chains.emplace_back(Chain{community, 0, kEnd, links_.size()});
    links_.push_back({groups_.size(), chain.head});
    chain.head = links_.size() - 1;
    ++chain.length;
  }
  groups_.push_back({group_vertices_.size(), static_cast<std::uint32_t>(group.vertices.size()), group.is_clique});
  group_vertices_.insert(group_vertices_.end(), group.vertices.begin(), group.vertices.end());
}

std::vector<Percolation::Chain>& Percolation::tidy_chains(std::uint32_t vertex) {
  std::vector<Chain>& chains = chains_[vertex];
  std::uint32_t kept = 0;
  for (Chain chain : chains) {
    chain.community = find(chain.community);
    std::uint32_t& place = chain_place_[chain.community];
    if (place == 0) {
      chains[kept] = chain;
      place = ++kept;
      continue;
    }
    Chain& older = chains[place - 1];
    links_[chain.tail].next = older.head;
    older.head = chain.head;
    older.length += chain.length;
  }
  chains.resize(kept);
  for (const Chain& chain : chains) chain_place_[chain.community] = 0;
  return chains;
}

bool Percolation::touches(const DenseGroup& group, const Chain& chain) {
  common_.resize(std::max(common_.size(), group.vertices.size() + 1));
  for (std::size_t link = chain.head; link != kEnd; link = links_[link].next) {
    const Stored& other = groups_[links_[link].group];
    const std::size_t shared =
        keep_marked({&group_vertices_[other.start], other.size}, in_group_.data(), common_.data());
    if (shared < overlap_) continue;
    if (group.is_clique || other.is_clique) return true;
    narrowed_.resize(overlap_ + 1);
    if (has_clique({common_.data(), shared}, overlap_)) return true;
  }
  return false;
}

bool Percolation::has_clique(SortedIds vertices, std::uint32_t size) {
  if (size == 1) return !vertices.empty();
  context_->check_cancelled();
  std::vector<std::uint32_t>& next = narrowed_[size];
  next.resize(std::max(next.size(), vertices.size() + kVectorSlack));
  for (; vertices.size() >= size; vertices = vertices.subspan(1)) {
    const std::size_t linked = intersect(vertices.subspan(1), order_->later[vertices[0]], next.data());
    if (has_clique({next.data(), linked}, size - 1)) return true;
  }
  return false;
}

std::uint32_t Percolation::find(std::uint32_t community) {
  while (united_with_[community] != community)
    community = united_with_[community] = united_with_[united_with_[community]];
  return community;
}

}  // namespace adit::communities
