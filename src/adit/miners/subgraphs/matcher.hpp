#pragma once

#include <cstdint>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/kernels/matching.hpp"
#include "adit/miners/subgraphs/domains.hpp"

namespace adit::subgraphs {

/// Looks for one embedding that maps a given pattern vertex to a given value: subgraph isomorphism, as a constraint
/// problem. One witness is enough, so it is fast where listing embeddings would explode.
///
/// - Core-forest-leaf decomposition (CFL-Match): cycles go first, since they fail most; then the trees that hang from
///   them, which consistent domains nearly guarantee; then the leaves, by bipartite matching instead of permutation.
/// - Forward checking, with the smallest domain over degree first: each choice narrows its neighbours' options at once.
/// - Conflict-directed backjumping, or failing sets (DAF): a dead end jumps back to the latest choice to blame, and a
///   value that fails through no other's fault leaves its domain for good.
/// - Symmetry breaking: interchangeable vertices take their values in ascending order only.
class Matcher {
 public:
  enum class Result { found, none, put_off };

  Matcher(const Query& query, Node start, Domains& domains, const Context& context);

  Result find(Holder value, std::uint64_t budget);
  /// How often a vertex has been given a value: a measure of time that does not need a clock.
  [[nodiscard]] std::uint64_t placements() const { return placements_; }

  // After `found`.
  [[nodiscard]] Holder image(Node node) const { return slots_[node].image; }
  /// Values that could each replace the image, unless they are used or outside the domain.
  [[nodiscard]] SortedIds alternatives(Node node) const;
  [[nodiscard]] bool is_used(VertexId vertex) const {
    return (used_filter_ & bit_mask(vertex)) != 0 && user_of(vertex) != used_.size();
  }

 private:
  /// The depths whose choices caused a failure. Depths beyond 63 share the last bit.
  using Blame = std::uint64_t;

  struct Options {
    SortedIds values;
    /// The same, if they are a hub's whole row.
    const Word* bits = nullptr;
    Blame blame = 0;
    std::uint32_t placed_links = 0;
  };
  struct Constraint {
    Node to;
    const Relation* relation;
    Options before;
    std::vector<Holder> buffer;
  };
  struct Slot {
    Options options;
    const VertexId* holders = nullptr;
    Domain* domain = nullptr;
    Holder image = 0;
    bool placed = false;
    bool in_cycle = false;
    Node twin_class = 0;
    /// For a class of twins: the least value left to them, and why.
    Holder floor = 0;
    Blame floor_blame = 0;
    std::vector<Constraint> constraints;
  };

  void plan(const Query& query);
  bool extend();
  bool place(Node node, Holder value);
  bool narrow(Options& options, Constraint& constraint, Holder value, Blame own);
  void move_frontier(Node node);
  bool place_leaves();
  bool match_leaves();
  [[nodiscard]] Node choose() const;
  [[nodiscard]] std::size_t user_of(VertexId vertex) const;

  const Context& context_;
  Node start_;
  std::vector<Slot> slots_;
  /// The inner vertices that are next to a placed one, and not placed themselves.
  Bits frontier_;
  std::vector<Node> inner_;
  std::vector<Node> leaves_;
  /// By depth.
  std::vector<VertexId> used_;
  /// A one-word Bloom filter of `used_`.
  Word used_filter_ = 0;
  Blame blame_ = 0;
  std::uint64_t placements_ = 0;
  std::uint64_t last_placement_ = 0;
  Matching matching_;
  std::vector<VertexId> free_;
  std::vector<Blame> leaf_blames_;
};

}  // namespace adit::subgraphs
