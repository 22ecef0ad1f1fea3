// The order of a term's steps, by a model of its cost (as in GraphPi: Shi and others, 2020). The model knows the mean
// sizes of rows, and guesses how often they overlap.
#include "adit/match/draft.hpp"

namespace adit::match {
namespace {

/// How many distinct ones are met in so many draws.
double distinct_among(double draws, double choices) { return draws * choices / (draws + choices + 1e-9); }

class Arranger {
 public:
  Arranger(const Draft& draft, Dictionary& dictionary, const std::optional<Ids>& first)
      : draft_(draft),
        size_(draft.size()),
        first_(first),
        states_(size_),
        relations_(draft.ties.size()),
        is_bound_(draft.ties.size()) {
    for (Node from = 0; from < size_; ++from) {
      states_[from].holders = dictionary.holders(draft.vertices[from].items);
      for (Node to = 0; to < size_; ++to) {
        const Draft::Vertex one = draft.vertices[from];
        const Draft::Vertex other = draft.vertices[to];
        const Draft::Tie tie = draft.tie(from, to);
        if (tie.needs != 0) relations_[at(from, to)] = &dictionary.relation(draft, from, to), ++states_[from].degree;
        const bool may_clash = (one.role == Draft::Role::core || other.role == Draft::Role::core) &&
                               dictionary.both_items(one.items, other.items) != kAbsent;
        is_bound_[at(from, to)] =
            from != to && (tie.needs != 0 || tie.side != Side::any || draft.is_induced || may_clash);
      }
    }
  }

  struct Placed {
    Node vertex;
    Node parent;
    Term::Method method;
  };

  struct Tree {
    double cost = HUGE_VAL;
    std::vector<Placed> steps;
  };

  /// At each step, it tries the `width` likeliest vertices.
  Tree best(std::size_t width) {
    width_ = width;
    return subtree(ids_below(size_), 1);
  }

  [[nodiscard]] Term as_term(const Tree& tree, const Dictionary& dictionary) const {
    Term term{draft_.is_induced};
    Ids steps(size_);
    for (const auto [vertex, parent, method] : tree.steps) {
      Term::Step step{draft_.vertices[vertex].node, parent == kNoNode ? 0 : steps[parent], method,
                      dictionary.items(draft_.vertices[vertex].items)};
      for (std::uint32_t before = 0; before < term.steps.size(); ++before) {
        const Node other = tree.steps[before].vertex;
        const Draft::Tie tie = draft_.tie(other, vertex);
        if (is_bound_[at(other, vertex)]) step.rules.push_back({before, tie.side, dictionary.needs(tie.needs)});
      }
      steps[vertex] = static_cast<std::uint32_t>(term.steps.size());
      term.steps.push_back(std::move(step));
    }
    return term;
  }

  double effort = 0;

 private:
  struct State {
    double holders = 0;
    std::size_t degree = 0;
    // Once it is placed.
    double choices = 0;
    Side reached = Side::any;
  };

  [[nodiscard]] std::size_t at(Node from, Node to) const { return std::size_t{from} * size_ + to; }
  [[nodiscard]] const Relation* relation(Node from, Node to) const { return relations_[at(from, to)]; }

  /// The candidates that an ancestor alone gives a vertex.
  [[nodiscard]] double fan(Node from, Node to) const {
    const auto side = static_cast<std::size_t>(draft_.tie(from, to).side);
    if (from != path_[0]) return relation(from, to)->mean_after[static_cast<std::size_t>(states_[from].reached)][side];
    if (path_.size() == 1) return relation(from, to)->mean[side];
    return relation(from, to)->mean_after[static_cast<std::size_t>(opposite(states_[path_[1]].reached))][side];
  }

  [[nodiscard]] std::vector<Ids> components(const Ids& vertices, Node without) const {
    std::vector<Ids> all;
    Ids left = vertices;
    for (std::erase(left, without); !left.empty();) {
      Ids& own = all.emplace_back(1, left.back());
      left.pop_back();
      for (std::size_t i = 0; i < own.size() && !left.empty(); ++i) {
        std::erase_if(
            left, [&](Node other) { return (first_ || is_bound_[at(own[i], other)]) && (own.push_back(other), true); });
      }
    }
    return all;
  }

  [[nodiscard]] Ids likeliest(const Ids& vertices) const {
    if (first_ && path_.size() < first_->size()) return {(*first_)[path_.size()]};
    std::vector<std::pair<std::tuple<int, bool, double, std::size_t>, Node>> ranked;
    for (const Node vertex : vertices) {
      if (draft_.vertices[vertex].is_root) return {vertex};
      int links = 0;
      double choices = states_[vertex].holders;
      for (const Node before : path_) {
        if (relation(before, vertex) != nullptr) ++links, choices = std::min(choices, fan(before, vertex));
      }
      const std::size_t degree = states_[vertex].degree;
      if (links > 0 || path_.empty())
        ranked.push_back({{-links, degree == static_cast<std::size_t>(links),
                           choices / static_cast<double>(degree * degree + 1), vertex},
                          vertex});
    }
    std::ranges::sort(ranked);
    Ids best;
    constexpr std::size_t kRoots = 3;
    for (std::size_t i = 0; i < std::min(ranked.size(), path_.empty() && width_ > 1 ? kRoots * width_ : width_); ++i)
      best.push_back(ranked[i].second);
    return best;
  }

  struct Estimate {
    double size = 1;
    double cost = 0;
    /// Of the other way to count a leaf, if that is open to it.
    double tally_cost = HUGE_VAL;
  };

  /// Of finding a vertex's candidates so many times.
  Estimate estimate(Node vertex, double calls) {
    if (path_.empty()) return {states_[vertex].holders};
    const auto first = std::ranges::find_if(path_, [&](Node before) { return relation(before, vertex) != nullptr; });
    const Node anchor = *first;
    states_[vertex].reached = draft_.tie(anchor, vertex).side;
    double universe = fan(anchor, vertex);
    Estimate own{1, 8 * calls};
    const double universes = std::min(calls, states_[anchor].choices);
    std::size_t others = 0;
    for (auto before = path_.begin(); before != path_.end(); ++before) {
      if (before == first || !is_bound_[at(*before, vertex)]) continue;
      const Side side = draft_.tie(*before, vertex).side;
      const bool is_linked = relation(*before, vertex) != nullptr;
      const double narrowings = std::min(calls, std::max(universes, states_[*before].choices));
      // Ancestors with low degrees are common, so there is much above them and little below.
      if (!is_linked && side != Side::any)
        (before < first ? universe : own.size) *= side == Side::above ? 0.8 : 0.4, own.cost += 15 * narrowings;
      if (!is_linked && side == Side::any) own.cost += 3 * calls;
      others += is_linked || side == Side::any || before > first ? 1 : 0;
      if (!is_linked && !draft_.is_induced) continue;
      const double row = is_linked ? fan(*before, vertex) : universe;
      const bool is_near = relation(anchor, *before) != nullptr;
      own.cost += narrowings * (10 + universe / 100) +
                  distinct_among(narrowings, universes * (is_near ? universe : states_[*before].holders)) * (30 + row);
      if (!is_linked) continue;
      own.size *= std::min(1.0, std::max(row / (states_[vertex].holders + 1),
                                         (is_near ? 0.25 : 0.08) * std::min(1.0, row / (universe + 1e-9))));
      const auto back = static_cast<std::size_t>(opposite(side));
      if (*before == path_.back() && !draft_.is_induced)
        own.tally_cost =
            states_[anchor].choices * universe *
            (20 + 1.5 * relation(vertex, *before)->mean_after[static_cast<std::size_t>(states_[vertex].reached)][back]);
    }
    if (others != 1) own.tally_cost = HUGE_VAL;
    return own.size *= universe, own;
  }

  /// For a connected set of vertices, which is reached so many times.
  Tree subtree(const Ids& vertices, double calls) {
    effort += 150 + 10.0 * static_cast<double>(vertices.size() * size_);
    const Node parent = path_.empty() ? kNoNode : path_.back();
    // Its count depends on its parent, and on no other ancestor after this many.
    std::size_t scope = path_.empty() ? 0 : path_.size() - 1;
    const auto matters = [&](Node before) {
      return std::ranges::any_of(vertices, [&](Node vertex) { return is_bound_[at(before, vertex)]; });
    };
    while (scope > 0 && !matters(path_[scope - 1])) --scope;
    const bool is_trivial = vertices.size() == 1 && scope == 0;
    const bool is_remembered = !first_ && scope + 1 < path_.size() && !is_trivial;
    const double all_calls = calls;
    if (is_remembered)
      calls = distinct_among(calls, (scope == 0 ? 1 : states_[path_[scope - 1]].choices) * states_[parent].holders);

    Tree best;
    for (const Node vertex : likeliest(vertices)) {
      const Estimate own = estimate(vertex, calls);
      Tree tree{own.cost + (is_remembered ? 4 * all_calls : 0),
                {{vertex, parent, is_remembered ? Term::Method::remembered : Term::Method::plain}}};
      if (vertices.size() == 1 && !first_ && own.tally_cost + all_calls < tree.cost)
        tree = {own.tally_cost + all_calls, {{vertex, parent, Term::Method::tallied}}};
      states_[vertex].choices = calls * own.size;
      path_.push_back(vertex);
      std::vector<Tree> children;
      for (const Ids& part : components(vertices, vertex)) children.push_back(subtree(part, states_[vertex].choices));
      path_.pop_back();
      std::ranges::stable_sort(children, {}, &Tree::cost);
      for (const Tree& child : children)
        tree.cost += child.cost, tree.steps.insert(tree.steps.end(), child.steps.begin(), child.steps.end());
      if (best.steps.empty() || tree.cost < best.cost) best = std::move(tree);
    }
    return best;
  }

  const Draft& draft_;
  Node size_;
  const std::optional<Ids>& first_;
  std::size_t width_ = 1;
  std::vector<State> states_;
  std::vector<const Relation*> relations_;
  std::vector<bool> is_bound_;
  Ids path_;
};

}  // namespace

CostedTerm arrange(const Draft& draft, Dictionary& dictionary, const std::optional<Ids>& first) {
  constexpr double kMostEffort = 2e7;
  Arranger arranger(draft, dictionary, first);
  Arranger::Tree best = arranger.best(1);
  for (std::size_t width = 2; width <= 4; ++width) {
    const double effort =
        arranger.effort * std::pow(static_cast<double>(width) / static_cast<double>(width - 1), draft.size());
    if (effort > std::min(best.cost / 20, kMostEffort)) break;
    best = arranger.best(width);
  }
  return {arranger.as_term(best, dictionary), best.cost, arranger.effort};
}

}  // namespace adit::match
