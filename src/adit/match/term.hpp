// A count is a sum of terms. Each is the number of maps of a small graph into the large one that keep some rules, and
// says how to find them. Tasks carry their terms, so a checkpoint does not depend on how they were chosen.
#pragma once

#include "adit/graph/ids.hpp"
#include "adit/match/small_graph.hpp"

namespace adit::match {

/// What one edge of a pattern asks of a link.
struct Need {
  enum Way : std::uint32_t { either, out, in };
  static constexpr std::uint32_t kAnyLabel = UINT32_MAX;

  std::uint32_t label = kAnyLabel;
  Way way = either;

  [[nodiscard]] bool is_met_by(EdgeKind edge) const {
    return (label == kAnyLabel || label == edge / 2) && (way == either || is_inward(edge) == (way == in));
  }

  /// As the other end sees it.
  [[nodiscard]] Need turned() const { return {label, way == either ? either : way == out ? in : out}; }

  auto operator<=>(const Need&) const = default;
};

/// Ascending.
using Needs = std::vector<Need>;

/// As the other end sees them.
inline Needs turned(Needs needs) {
  for (Need& need : needs) need = need.turned();
  return std::ranges::sort(needs), needs;
}

/// Where the number of one image lies beside that of another.
enum class Side : std::uint32_t { any, above, below };

constexpr Side opposite(Side side) {
  return side == Side::any ? side : side == Side::above ? Side::below : Side::above;
}

/// A tree of steps. Once a step has an image, its subtrees have nothing to do with each other, so their counts
/// multiply.
struct Term {
  /// What an ancestor means for a step. Their images differ in any case.
  struct Rule {
    void fields(auto& io) { io(step, side, needs, is_pushed); }

    std::uint32_t step = 0;
    Side side = Side::any;
    /// As the ancestor sees them. If there is none and the term is induced, the two must not be linked.
    Needs needs;
    /// Whether what each of its possible images would leave is found at once, from the step's side.
    bool is_pushed = false;
  };

  enum class Method : std::uint32_t {
    plain,
    /// Its subtree's count is kept for each image of its parent.
    remembered,
    /// A leaf between two ancestors: its counts for all the images of the later are made at once.
    tallied
  };

  struct Step {
    void fields(auto& io) { io(node, parent, method, items, rules); }

    /// In the pattern, if the term has all of its vertices.
    Node node = 0;
    std::uint32_t parent = 0;
    Method method = Method::plain;
    Ids items;
    /// By rising step.
    std::vector<Rule> rules;
  };

  void fields(auto& io) { io(is_induced, target, steps); }

  bool is_induced = false;
  /// The step for each of whose images the maps are counted.
  std::uint32_t target = 0;
  /// Each before its subtree. Of siblings, the costliest is last.
  std::vector<Step> steps;
};

}  // namespace adit::match
