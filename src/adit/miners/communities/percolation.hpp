#pragma once

// Clique percolation (Palla et al., 2005), by union-find over groups. Two groups are in one community if they have a
// clique of k - 1 in common. A new group is compared only with communities that hold k - 1 of its vertices, only
// through its rarest vertices there (prefix filtering), and only until one of their groups touches it.

#include <vector>

#include "adit/miners/communities/dense_groups.hpp"

namespace adit::communities {

using Community = std::vector<std::uint32_t>;

/// Reusable scratch space for one thread.
class Percolation {
 public:
  explicit Percolation(std::uint32_t clique_size) : overlap_(clique_size - 1), search_(clique_size) {}

  /// Each with its vertices ascending. The largest come first, and equal ones in the order of their vertices.
  std::vector<Community> communities(const Adjacency& graph, const Context& context);

 private:
  static constexpr std::size_t kEnd = SIZE_MAX;

  /// The groups of one community that hold one vertex, newest first.
  struct Chain {
    std::uint32_t community;
    std::size_t length;
    std::size_t head;
    std::size_t tail;
  };
  /// One for each vertex of each group.
  struct Link {
    std::size_t group;
    std::size_t next;
  };
  struct Stored {
    std::size_t start;
    std::uint32_t size;
    bool is_clique;
  };

  void add(const DenseGroup& group);
  /// Leaves in `to_scan_` the chains that any group which touches this one must be in.
  void choose_chains(const DenseGroup& group);
  void store(const DenseGroup& group, std::uint32_t community);
  /// Joins the vertex's chains whose communities have been united.
  std::vector<Chain>& tidy_chains(std::uint32_t vertex);
  bool touches(const DenseGroup& group, const Chain& chain);
  bool has_clique(SortedIds vertices, std::uint32_t size);
  std::uint32_t find(std::uint32_t community);

  std::uint32_t overlap_;
  DenseGroupSearch search_;
  const DegeneracyOrder* order_ = nullptr;
  const Context* context_ = nullptr;

  std::vector<Stored> groups_;
  std::vector<std::uint32_t> group_vertices_;
  std::vector<Link> links_;
  /// By vertex.
  std::vector<std::vector<Chain>> chains_;
  Bits in_group_;
  // By community. The last two are zero between uses.
  std::vector<std::uint32_t> united_with_;
  std::vector<std::uint32_t> shared_vertices_;
  std::vector<std::uint32_t> chain_place_;

  std::vector<Chain> met_;
  std::vector<Chain> to_scan_;
  std::vector<std::uint32_t> common_;
  /// By the size of the clique that is sought.
  std::vector<std::vector<std::uint32_t>> narrowed_;
};

}  // namespace adit::communities
