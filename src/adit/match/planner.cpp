// What ties the parts of a pattern together is often only that their images must differ. So maps are counted in which
// they need not, and those in which they do not are taken away: each of those is a map of a smaller pattern (Lovász;
// Curticapean, Dell and Marx, 2017). The terms then fall apart into factors, as in ESCAPE (Pinar and others, 2017).
//
// A core of vertices stays exact, and has its symmetries broken. All of a clique but one vertex is best in the core,
// one corner of a square, and none of a house. The planner tries cores for as long as that may pay.
#include "adit/match/planner.hpp"

namespace adit::match {
namespace {

using Role = Draft::Role;

/// In rough nanoseconds, as costs are.
constexpr double kMostEffort = 3e8;

std::size_t degree_in(const Draft& draft, Node vertex) {
  std::size_t degree = 0;
  for (Node other = 0; other < draft.size(); ++other) degree += draft.tie(vertex, other).needs != 0 ? 1 : 0;
  return degree;
}

/// From `root` on, the best linked first. Those that no later one is linked to go last, and are not in `core`.
Ids growth_from(const Draft& draft, Node root, std::size_t& core) {
  Ids order{root};
  Ids left = ids_below(draft.size());
  std::erase(left, root);
  const auto links_among = [&](const Ids& others, Node vertex) {
    return std::ranges::count_if(others, [&](Node other) { return draft.tie(vertex, other).needs != 0; });
  };
  for (core = 1; !left.empty();) {
    const auto next = std::ranges::max_element(left, {}, [&](Node vertex) {
      const auto back = links_among(order, vertex);
      const auto on = links_among(left, vertex);
      return std::tuple(back > 0, on > 0, back, on);
    });
    order.push_back(*next), left.erase(next);
    if (links_among(left, order.back()) > 0) core = order.size();
  }
  return order;
}

}  // namespace

std::optional<Draft> Planner::merged(const Draft& draft, Node kept, Node gone) {
  const std::uint32_t items = dictionary_.both_items(draft.vertices[kept].items, draft.vertices[gone].items);
  if (items == kAbsent || draft.tie(kept, gone).needs != 0) return std::nullopt;
  Draft one{false, draft.vertices, std::vector<Draft::Tie>(std::size_t{draft.size() - 1} * (draft.size() - 1))};
  one.vertices[kept].items = items;
  one.vertices[kept].is_target |= draft.vertices[gone].is_target;
  one.vertices.erase(one.vertices.begin() + gone);
  const auto place = [&](Node vertex) {
    return vertex = vertex == gone ? kept : vertex, vertex - (vertex > gone ? 1 : 0);
  };
  for (Node from = 0; from < draft.size(); ++from) {
    for (Node to = 0; to < draft.size(); ++to) {
      Draft::Tie& tie = one.tie(place(from), place(to));
      tie = {dictionary_.both_needs(tie.needs, draft.tie(from, to).needs),
             std::max(tie.side, draft.tie(from, to).side)};
    }
  }
  return one;
}

/// Frees the vertices that could share an image with no other. Returns a form that is equal for drafts that count
/// alike.
std::string Planner::settle(Draft& draft) {
  effort_ += 2000 + 60.0 * draft.size() * draft.size();
  SmallGraph numbered{false};
  Ids colour;
  for (Node vertex = 0; vertex < draft.size(); ++vertex) {
    Draft::Vertex& own = draft.vertices[vertex];
    bool has_rival = false;
    colour.clear();
    for (Node other = 0; other < draft.size(); ++other) {
      const Draft::Tie tie = draft.tie(vertex, other);
      has_rival |= other != vertex && draft.vertices[other].role == Role::distinct && tie.needs == 0 && !has_rival &&
                   dictionary_.both_items(own.items, draft.vertices[other].items) != kAbsent;
      if (tie.side != Side::any && draft.vertices[other].role == Role::core)
        colour.insert(colour.end(), {draft.vertices[other].node, static_cast<std::uint32_t>(tie.side)});
      if (tie.needs != 0) numbered.edges.push_back({vertex, other, 2 * tie.needs});
      numbered.directed |= tie.needs != draft.tie(other, vertex).needs;
    }
    if (own.role == Role::distinct && !has_rival) own.role = Role::free;
    colour.insert(colour.end(), {own.items, static_cast<std::uint32_t>(own.role), own.is_target ? 1U : 0U,
                                 own.role == Role::core ? own.node : 0});
    numbered.first_items.push_back(
        colours_.try_emplace(colour, static_cast<std::uint32_t>(colours_.size())).first->second);
  }
  if (!numbered.directed) std::erase_if(numbered.edges, [](const Edge& edge) { return edge.from > edge.to; });
  symmetry_.analyse(numbered);
  Ids order;
  return symmetry_.canonical_form(numbered, order) + (numbered.directed ? 'd' : 'u') + (draft.is_induced ? 'i' : 'e');
}

std::optional<Planner::Sum> Planner::expand(const Draft& draft, const Count& factor, double most_effort) {
  // Those with the most vertices left to free go first, so that each has its whole factor when it is taken.
  std::map<std::pair<std::ptrdiff_t, std::string>, std::pair<Draft, Count>, std::greater<>> open;
  const auto add = [&](Draft each, const Count& times) {
    std::string form = settle(each);
    const std::ptrdiff_t left = std::ranges::count(each.vertices, Role::distinct, &Draft::Vertex::role);
    open.try_emplace({left, std::move(form)}, std::move(each), 0).first->second.second += times;
  };
  Sum sum;
  for (add(draft, factor); !open.empty();) {
    if (effort_ > most_effort) return std::nullopt;
    auto entry = open.extract(open.begin());
    auto& [own, times] = entry.mapped();
    if (times == 0) continue;
    if (entry.key().first == 0) {
      const auto [known, is_new] = numbers_.try_emplace(entry.key().second, terms_.size());
      if (is_new) effort_ += terms_.emplace_back(Entry{own, arrange(own, dictionary_, false)}).arranged.effort;
      sum[known->second] = times;
      continue;
    }
    Ids distinct = ids_below(own.size());
    std::erase_if(distinct,
                  [&vertices = own.vertices](Node vertex) { return vertices[vertex].role != Role::distinct; });
    const Node freed = *std::ranges::min_element(distinct, {}, std::bind_front(degree_in, std::cref(own)));
    for (const Node other : distinct) {
      if (std::optional<Draft> one = other != freed ? merged(own, other, freed) : std::nullopt)
        add(std::move(*one), -times);
    }
    own.vertices[freed].role = Role::free;
    add(std::move(own), times);
  }
  return sum;
}

double Planner::cost_of(const Sum& sum) const {
  const double each = 20'000 + 5.0 * static_cast<double>(dictionary_.subject.original.size());
  double cost = 0;
  for (const auto& [number, factor] : sum) cost += terms_[number].is_paid_for ? 0 : each + terms_[number].arranged.cost;
  return cost * uses_;
}

/// The terms of the likeliest sums are arranged again with care.
Planner::Sum Planner::cheapest(std::vector<Sum> sums) {
  const auto cost = [&](const Sum& sum) { return cost_of(sum); };
  const auto refine = [&](const Sum& sum) {
    bool has_changed = false;
    for (const auto& [number, factor] : sum) {
      Entry& term = terms_[number];
      if (std::exchange(term.is_careful, true)) continue;
      effort_ += (term.arranged = arrange(term.draft, dictionary_, true)).effort, has_changed = true;
    }
    return has_changed;
  };
  std::ranges::stable_sort(sums, {}, cost);
  effort_ = 0;
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < sums.size() && effort_ < std::min(least / 10, kMostEffort); ++i)
    refine(sums[i]), least = std::min(least, cost(sums[i]));
  while (refine(*std::ranges::min_element(sums, {}, cost))) continue;
  return *std::ranges::min_element(sums, {}, cost);
}

Planner::Sum Planner::embeddings(const Query& query, Node target, std::optional<std::size_t> only_core) {
  if (!query.can_match) return {};
  Symmetries symmetries(query);
  Draft whole = dictionary_.draft_of(query);
  if (target != kNoNode) whole.vertices[target].is_target = true;

  std::vector<Sum> sums;
  double least = HUGE_VAL;
  effort_ = 0;
  const auto most_effort = [&] { return sums.empty() ? HUGE_VAL : std::min(least / 8, kMostEffort); };
  // The first `core` of `order` are exact, and the rest of each one's orbit lies on this side of it.
  const auto attempt = [&](const Ids& order, const std::vector<Ids>& chain, std::size_t core, Side side) {
    if (effort_ > most_effort()) return false;
    Draft draft = whole;
    Count factor = 1;
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (i >= core) draft.vertices[order[i]].role = Role::distinct;
      if (i >= core) continue;
      factor *= chain[i].size();
      for (const Node other : chain[i]) draft.set_side(order[i], other, other != order[i] ? side : Side::any);
    }
    if (factor == 1 && side == Side::below) return true;
    // It leaves effort for the others.
    const std::optional<Sum> sum = expand(draft, factor, (effort_ + most_effort()) / 2);
    if (sum) least = std::min(least, cost_of(sums.emplace_back(*sum)));
    return sum.has_value();
  };

  Ids starts = distinct(symmetries.orbits);
  std::ranges::stable_sort(starts, {}, [&](Node node) {
    return static_cast<double>(dictionary_.holders(whole.vertices[node].items).size()) /
           static_cast<double>(degree_in(whole, node) + 1);
  });
  for (const Node start : starts) {
    if (effort_ > most_effort()) break;
    std::size_t linked = 0;
    const Ids order = growth_from(whole, start, linked);
    // The target stays in place from the start.
    Ids fixed = order;
    if (target != kNoNode) fixed.insert(fixed.begin(), target);
    std::vector<Ids> chain = symmetries.chain(fixed);
    chain.erase(chain.begin(), chain.end() - query.size());
    effort_ += 3000.0 * query.size();
    const auto with_core = [&](std::size_t core) {
      return attempt(order, chain, core, Side::above) && attempt(order, chain, core, Side::below);
    };
    with_core(only_core.value_or(order.size() - 1));
    if (query.is_induced || only_core) continue;
    if (linked + 1 < order.size()) with_core(linked);
    if (start == starts[0] && linked > 1) with_core(0);
    for (std::size_t core = linked - 1; core > 0 && with_core(core);) --core;
  }
  Sum best = cheapest(std::move(sums));
  for (const auto& [number, factor] : best) terms_[number].is_paid_for = true;
  return best;
}

Term listing(const Query& query, const Subject& subject, const Ids& first, bool each_match_once) {
  Dictionary dictionary(subject);
  Draft draft = dictionary.draft_of(query);
  Ids order = first;
  for (Node node = 0; node < query.size(); ++node) {
    if (std::ranges::count(first, node) == 0) order.push_back(node);
  }
  const std::vector<Ids> chain = each_match_once ? Symmetries(query).chain(order) : std::vector<Ids>();
  for (std::size_t i = first.size(); i < chain.size(); ++i) {
    for (const Node other : chain[i]) draft.set_side(order[i], other, other != order[i] ? Side::above : Side::any);
  }
  return arrange(draft, dictionary, true, first).term;
}

}  // namespace adit::match
