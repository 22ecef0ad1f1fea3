#pragma once

// A club is a set of vertices whose induced subgraph has a bounded diameter at each step. Clubs are not hereditary:
// a vertex can be the short path between two others. So distances are measured through all the vertices still
// possible, and a set is accepted only once those are all that is left.

#include <functional>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit::coevolution {

/// Scratch space for one thread. `focus` picks the vertices that the other members work on.
class Clubs {
 public:
  Clubs(const StepGraph& graph, std::uint32_t diameter);

  /// Keeps the vertices that `admits` accepts and that are near enough to `centre`, through such vertices, at each
  /// step. `graph` is the whole one or a subgraph of it.
  void focus(const StepGraph& graph, VertexId centre, std::span<const Step> times,
             const std::function<bool(VertexId)>& admits);
  /// Ascending. Sets below are of places in this.
  [[nodiscard]] const Group& vertices() const { return vertices_; }
  [[nodiscard]] Bits as_set(const Group& group) const;

  struct Branch {
    Bits chosen;
    /// With the chosen ones.
    Bits possible;
  };
  struct Verdict {
    enum { dead, club, open } state;
    /// If it is open: a vertex to choose or give up.
    std::uint32_t pivot = 0;
  };
  /// Gives up the vertices that are too far from a chosen one. A club is then all that is possible.
  Verdict examine(Branch& branch);
  /// Whether some other vertex could join whatever comes of the branch.
  bool is_dominated(const Branch& branch);
  /// Whether a club lies strictly around `set`.
  bool has_larger(const Bits& set, const Context& context);

  /// This changes the focus.
  bool is_club(const Group& group, std::span<const Step> times);

 private:
  /// Sets `near_` to the vertices of `within` that `vertex` reaches in time at every step, by way of `through`.
  void find_near(std::uint32_t vertex, const Word* through, const Word* within);
  void build_rows(const StepGraph& graph, std::span<const Step> times);
  [[nodiscard]] const Word* row(std::size_t layer, std::uint32_t vertex) const {
    return rows_.data() + (layer * vertices_.size() + vertex) * words_;
  }

  const StepGraph& graph_;
  std::uint32_t diameter_;
  Group vertices_;
  std::size_t words_ = 0;
  std::size_t layers_ = 0;
  Bits rows_;

  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  std::vector<std::uint32_t> place_;
  Group queue_;
  Bits near_;
  Bits ball_;
  Bits frontier_;
  Bits next_;
};

}  // namespace adit::coevolution
