// The order of a term's steps, by a model of its cost (as in GraphPi: Shi and others, 2020), in rough nanoseconds.
#include "adit/match/sample.hpp"

namespace adit::match {
namespace {

/// How many distinct ones are met in so many draws.
double distinct_among(double draws, double choices) { return draws * choices / (draws + choices + 1e-9); }

class Arranger {
 public:
  Arranger(const Draft& draft, Dictionary& dictionary, const std::optional<Ids>& first)
      : draft_(draft), dictionary_(dictionary), outlook_(draft, dictionary), first_(first) {
    for (Node vertex = 0; vertex < draft.size(); ++vertex)
      target_ = draft.vertices[vertex].is_target ? vertex : target_;
  }

  struct Placed {
    Node vertex;
    Node parent;
    Term::Method method;
    /// The ancestors whose rules are pushed.
    Ids pushed;
  };

  struct Tree {
    double cost = 0;
    bool has_target = false;
    std::vector<Placed> steps;
  };

  /// At each step, it tries the `width` likeliest vertices, on a sample of this size.
  Tree best(std::size_t width, std::size_t sample) {
    width_ = width, sample_ = sample;
    return subtree(ids_below(draft_.size()), 1, HUGE_VAL);
  }

  /// The least of many estimates is likely to be too low, so this makes one more.
  Tree reassessed(const Tree& tree, std::size_t sample) {
    for (const Placed& step : tree.steps) order_.push_back(step.vertex);
    return best(1, sample);
  }

  [[nodiscard]] Term as_term(const Tree& tree) const {
    Term term{draft_.is_induced};
    Ids steps(draft_.size());
    for (const auto& [vertex, parent, method, pushed] : tree.steps) {
      Term::Step step{draft_.vertices[vertex].node, parent == kNoNode ? 0 : steps[parent], method,
                      dictionary_.items(draft_.vertices[vertex].items)};
      for (std::uint32_t before = 0; before < term.steps.size(); ++before) {
        const Node other = tree.steps[before].vertex;
        const Draft::Tie tie = draft_.tie(other, vertex);
        if (outlook_.is_bound(other, vertex))
          step.rules.push_back({before, tie.side, dictionary_.needs(tie.needs), std::ranges::count(pushed, other) > 0});
      }
      steps[vertex] = static_cast<std::uint32_t>(term.steps.size());
      term.steps.push_back(std::move(step));
    }
    if (target_ != kNoNode) term.target = steps[target_];
    return term;
  }

  double effort = 0;

 private:
  /// A step of the path from the root to the one in hand.
  struct Level {
    Node vertex;
    /// How often it gets an image.
    double choices;
    Sample sample;
  };

  [[nodiscard]] bool is_linked(Node from, Node to) const { return outlook_.relation(from, to) != nullptr; }
  [[nodiscard]] double holders(Node vertex) const { return static_cast<double>(outlook_.holders[vertex]->size()); }

  /// The images that a vertex may have, for each of an ancestor's.
  [[nodiscard]] double reach(const Level& from, Node to) const {
    return is_linked(from.vertex, to) ? from.sample.row(from.vertex, to) : holders(to);
  }

  [[nodiscard]] std::vector<Ids> components(const Ids& vertices, Node without) const {
    std::vector<Ids> all;
    Ids left = vertices;
    for (std::erase(left, without); !left.empty();) {
      Ids& own = all.emplace_back(1, left.back());
      left.pop_back();
      for (std::size_t i = 0; i < own.size() && !left.empty(); ++i)
        std::erase_if(left, [&](Node other) {
          return (first_ || outlook_.is_bound(own[i], other)) && (own.push_back(other), true);
        });
    }
    return all;
  }

  /// Those with the most links to the path, then those that lead on, and then the rarest and best linked.
  [[nodiscard]] Ids likeliest(const Ids& vertices) const {
    if (!order_.empty()) return {*std::ranges::find_first_of(order_, vertices)};
    if (first_ && levels_.size() < first_->size()) return {(*first_)[levels_.size()]};
    std::vector<std::tuple<std::ptrdiff_t, bool, double, Node>> ranked;
    for (const Node vertex : vertices) {
      const auto links =
          std::ranges::count_if(levels_, [&](const Level& level) { return is_linked(level.vertex, vertex); });
      const std::size_t degree = outlook_.degrees[vertex];
      std::size_t bounds = 0;
      for (const Node other : vertices) bounds += draft_.tie(vertex, other).side != Side::any ? 1 : 0;
      if (links > 0 || levels_.empty())
        ranked.emplace_back(-links, degree == static_cast<std::size_t>(links),
                            holders(vertex) / static_cast<double>(degree * degree + bounds + 1), vertex);
    }
    std::ranges::sort(ranked);
    Ids best;
    for (std::size_t i = 0; i < std::min(ranked.size(), levels_.empty() ? 3 * width_ - 2 : width_); ++i)
      best.push_back(std::get<Node>(ranked[i]));
    if (levels_.empty() && target_ != kNoNode && std::ranges::count(best, target_) == 0) best.push_back(target_);
    return best;
  }

  struct Estimate {
    double cost = 0;
    Ids pushed;
    /// Of the other way to count a leaf, if that is open to it.
    double tally_cost = HUGE_VAL;
  };

  /// Of finding a vertex's candidates so many times.
  [[nodiscard]] Estimate estimate(Node vertex, double calls) const {
    if (levels_.empty()) return {};
    const Sample& sample = levels_.back().sample;
    const auto anchor =
        std::ranges::find_if(levels_, [&](const Level& level) { return is_linked(level.vertex, vertex); });
    const double universes = std::min(calls, anchor->choices);
    const double universe = sample.row(anchor->vertex, vertex, static_cast<std::size_t>(anchor - levels_.begin()));
    Estimate own{4 * calls};
    std::size_t others = 0;
    for (auto before = levels_.begin(); before != levels_.end(); ++before) {
      if (before == anchor || !outlook_.is_bound(before->vertex, vertex)) continue;
      const bool is_ordered = draft_.tie(before->vertex, vertex).side != Side::any;
      const bool has_link = is_linked(before->vertex, vertex);
      const double narrowings = std::min(calls, std::max(universes, before->choices));
      if (!has_link) own.cost += is_ordered ? 20 * narrowings : 4 * calls;
      others += has_link || !is_ordered || before > anchor ? 1 : 0;
      if (!has_link && !draft_.is_induced) continue;

      const double rows = std::min(narrowings, anchor->choices * reach(*anchor, before->vertex));
      const double pull =
          rows * (25 + 0.5 * (has_link ? sample.pull(anchor->vertex, before->vertex, vertex) : universe));
      const double pushes =
          has_link && before > anchor ? anchor->choices * anchor->sample.two_steps(vertex, before->vertex) : HUGE_VAL;
      own.cost += narrowings * (universe < 64 ? 3 : 7 + universe / 100) + std::min(pull, 2 * pushes) +
                  universes * reach(*anchor, vertex);
      if (2 * pushes < pull) own.pushed.push_back(before->vertex);
      if (before + 1 == levels_.end() && !draft_.is_induced) own.tally_cost = 0.6 * pushes;
    }
    if (others != 1) own.tally_cost = HUGE_VAL;
    return own;
  }

  /// For a connected set of vertices, which is reached so many times. It gives up on what would cost more than `limit`.
  Tree subtree(const Ids& vertices, double calls, double limit) {
    const Node parent = levels_.empty() ? kNoNode : levels_.back().vertex;
    const bool has_target = std::ranges::count(vertices, target_) > 0;
    // Its count depends on its parent, and on no other ancestor after this many.
    std::size_t scope = levels_.empty() ? 0 : levels_.size() - 1;
    const auto matters = [&](Node before) {
      return std::ranges::any_of(vertices, [&](Node vertex) { return outlook_.is_bound(before, vertex); });
    };
    while (scope > 0 && !matters(levels_[scope - 1].vertex)) --scope;
    const bool may_count = !first_ && !has_target;
    const bool is_remembered = may_count && scope + 1 < levels_.size() && (vertices.size() > 1 || scope > 0);
    const double all_calls = calls;
    if (is_remembered)
      calls = distinct_among(
          calls, scope == 0 ? holders(parent) : levels_[scope - 1].choices * reach(levels_[scope - 1], parent));

    Tree best{limit};
    for (const Node vertex : likeliest(vertices)) {
      effort += static_cast<double>(500 + 10 * vertices.size() * draft_.size() + 120 * sample_);
      Estimate own = estimate(vertex, calls);
      Tree tree{
          own.cost + (is_remembered ? 3 * all_calls : 0),
          has_target,
          {{vertex, parent, is_remembered ? Term::Method::remembered : Term::Method::plain, std::move(own.pushed)}}};
      if (vertices.size() == 1 && may_count && own.tally_cost + all_calls < tree.cost)
        tree = {own.tally_cost + all_calls, false, {{vertex, parent, Term::Method::tallied}}};
      if (tree.cost < best.cost && (vertices.size() > 1 || !may_count)) add_children(tree, vertices, calls, best.cost);
      if (tree.cost < best.cost || (best.steps.empty() && limit == HUGE_VAL)) best = std::move(tree);
    }
    return best;
  }

  /// Deep in a search, a few pairs of hubs that no sample meets may have nearly all the maps.
  [[nodiscard]] double risk(Node vertex) const {
    std::size_t longest = SIZE_MAX;
    for (const Level& level : levels_) {
      if (is_linked(level.vertex, vertex))
        longest = std::min(longest, outlook_.relation(level.vertex, vertex)->longest);
    }
    const bool is_deep = levels_.size() > 3 && std::ranges::all_of(levels_, [&](const Level& level) {
                           return outlook_.is_bound(level.vertex, vertex);
                         });
    return is_deep ? 1 + std::min(3.0, static_cast<double>(longest) / 150) : 1;
  }

  void add_children(Tree& tree, const Ids& vertices, double calls, double limit) {
    const Node vertex = tree.steps[0].vertex;
    Sample sample = levels_.empty() ? Sample(outlook_, vertex, sample_) : Sample(levels_.back().sample, vertex);
    const double choices = std::min(calls * sample.growth * risk(vertex), 1e200);
    const std::vector<Ids> parts = components(vertices, vertex);
    // One leaf is counted in a tight loop.
    tree.cost += choices * (parts.size() == 1 && parts[0].size() == 1 ? 0 : 5);
    levels_.push_back({vertex, choices, std::move(sample)});
    std::vector<Tree> children;
    for (std::size_t i = 0; i < parts.size() && tree.cost < limit; ++i) {
      tree.cost += children.emplace_back(subtree(parts[i], choices, limit - tree.cost)).cost;
      if (children.back().steps.empty()) tree.cost = HUGE_VAL;
    }
    levels_.pop_back();
    std::ranges::stable_sort(children, {}, [](const Tree& child) { return std::pair(child.has_target, child.cost); });
    for (const Tree& child : children) tree.steps.insert(tree.steps.end(), child.steps.begin(), child.steps.end());
  }

  const Draft& draft_;
  Dictionary& dictionary_;
  Outlook outlook_;
  const std::optional<Ids>& first_;
  Node target_ = kNoNode;
  /// If set, the steps keep it.
  Ids order_;
  std::size_t width_ = 1;
  std::size_t sample_ = 0;
  std::vector<Level> levels_;
};

}  // namespace

CostedTerm arrange(const Draft& draft, Dictionary& dictionary, bool is_careful, const std::optional<Ids>& first) {
  constexpr double kMostEffort = 2e7;
  Arranger arranger(draft, dictionary, first);
  Arranger::Tree best = arranger.best(1, 24);
  const double first_effort = arranger.effort;
  for (std::size_t width = 4; is_careful && width > 0; --width) {
    const double effort = 2 * first_effort * std::pow(static_cast<double>(width), 0.6 * draft.size());
    if (effort > std::min(best.cost / 10, kMostEffort)) continue;
    best = arranger.best(width, 64);
    break;
  }
  if (const double share = best.cost / 100 / first_effort; is_careful && share > 2)
    best = arranger.reassessed(best, static_cast<std::size_t>(24 * std::min(share, 64.0)));
  return {arranger.as_term(best), best.cost, arranger.effort};
}

}  // namespace adit::match
