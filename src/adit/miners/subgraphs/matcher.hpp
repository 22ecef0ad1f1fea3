#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/kernels/matching.hpp"
#include "adit/miners/subgraphs/dead_ends.hpp"
#include "adit/miners/subgraphs/twins.hpp"

namespace adit::subgraphs {

/// The depths whose choices caused a failure. In a pattern of over 64 vertices, a few in a row share each bit.
using Blame = std::uint64_t;
constexpr Blame kBlameAll = ~Blame{0};

/// One level of a search that was put off: the values that are left to a vertex. The first is partly searched.
struct Choice {
  Node node = 0;
  Holder first = 0;
  Holder end = UINT32_MAX;
  /// Why those before it failed.
  Blame blame = 0;
  /// A few of the later values, at which the rest can be given away.
  std::vector<Holder> cuts;

  void fields(auto& io) { io(node, first, end, blame, cuts); }
};

/// From the level below the start. Empty for a search that has not begun.
using Trail = std::vector<Choice>;

/// Takes some of what is left to a search, from its shallowest level that has any. Empty if it cannot.
Trail split_off(Trail& trail);

/// Looks for one embedding that maps a given pattern vertex to a given value: subgraph isomorphism, as a constraint
/// problem. One witness is enough, so it is fast where listing embeddings would explode.
///
/// - Core-forest-leaf decomposition (CFL-Match): cycles go first, since they fail most; then the trees that hang from
///   them, which consistent domains nearly guarantee; then the leaves, by bipartite matching instead of permutation.
/// - Forward checking, with the smallest domain over degree first: each choice narrows its neighbours' options at once.
/// - Conflict-directed backjumping, or failing sets (DAF): a dead end jumps back to the latest choice to blame, and a
///   value that fails through no other's fault leaves its domain for good.
/// - Counting all-different (Régin; the Glasgow Subgraph Solver): where a choice has been costly, the vertices that are
///   left must have distinct values within reach. This ends the search of a pocket of the graph that is too small.
/// - Nogoods, as in Held and Karp: what can follow depends on the set of values used and on the images that still have
///   open links, not on their order. A costly failure is remembered by those, so a dense pocket costs subsets, not
///   paths.
/// - Symmetry breaking: interchangeable vertices take their values in ascending order only. Of values that are
///   twins, only the least that is free is tried.
class Matcher {
 public:
  enum class Result { found, none, put_off };

  /// `twins` is empty, or goes by orbit.
  Matcher(const Query& query, Node start, Domains& domains, const Context& context, std::span<const Twins> twins = {});

  /// With a `trail`, it goes on from there, and leaves there what it puts off.
  Result find(Holder value, std::uint64_t budget, Trail* trail = nullptr);
  /// How often a vertex has been given a value: a measure of time that does not need a clock.
  [[nodiscard]] std::uint64_t placements() const { return placements_; }

  // After `found`.
  [[nodiscard]] Holder image(Node node) const { return slots_[node].image; }
  /// Values that could each replace the image, unless they are used or outside the domain.
  [[nodiscard]] SortedIds alternatives(Node node) const {
    const Slot& slot = slots_[node];
    return slot.options.placed_links == slot.constraints.size() ? slot.options.values : SortedIds();
  }
  [[nodiscard]] bool is_used(VertexId vertex) const {
    return (used_filter_ & bit_mask(vertex)) != 0 && user_of(vertex) != used_.size();
  }

 private:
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
    const Twins* twins = nullptr;
    Holder image = 0;
    bool placed = false;
    bool in_cycle = false;
    Node twin_class = 0;
    /// For a class of twins: the least value left to them, and why.
    Holder floor = 0;
    Blame floor_blame = 0;
    std::vector<Constraint> constraints;
    /// For `has_room`: the values within reach, and what keeps others out.
    std::vector<Holder> reach;
    Blame reach_blame = 0;
    bool is_reached = false;
  };

  [[nodiscard]] Blame blame_for(std::size_t depth) const { return Blame{1} << (depth >> blame_shift_); }
  void plan(const Query& query);
  bool extend();
  bool try_unless_dead_end();
  bool try_values();
  [[nodiscard]] std::uint64_t state_hash() const;
  std::span<const std::uint32_t> state();
  bool put_off(Choice choice, SortedIds later);
  bool place(Node node, Holder value);
  bool narrow(Options& options, Constraint& constraint, Holder value, Blame own);
  static bool is_newly_reached(const Slot& slot) {
    return slot.options.placed_links == 1 && slot.constraints.size() > 1;
  }
  void move_frontier(Node node, Word reached);
  bool place_leaves();
  bool match_leaves();
  bool has_room();
  bool gather_reach(Node node, SortedIds values);
  [[nodiscard]] Node choose() const;
  [[nodiscard]] std::size_t user_of(VertexId vertex) const {
    return static_cast<std::size_t>(std::find(used_.begin(), used_.end(), vertex) - used_.begin());
  }

  const Context& context_;
  Node start_;
  unsigned blame_shift_ = 0;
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
  bool is_put_off_ = false;
  Trail earlier_;
  /// Its levels that are still to be retraced.
  std::span<const Choice> replay_;
  Trail* trail_ = nullptr;
  /// Only in a search that is worth a trail.
  bool remembers_ = false;
  DeadEnds dead_ends_;
  std::vector<std::uint32_t> state_;
  Matching matching_;
  std::vector<VertexId> free_;
  std::vector<Blame> leaf_blames_;
  /// The vertices that have few values within reach.
  std::vector<Node> narrow_;
};

}  // namespace adit::subgraphs
