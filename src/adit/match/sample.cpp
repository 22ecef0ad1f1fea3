#include "adit/match/sample.hpp"

#include "adit/match/candidates.hpp"

namespace adit::match {
namespace {

/// Calls take(i, times) so that i is taken in proportion to its weight, and `count` are in all.
template <class Weight, class Take>
void draw_evenly(std::size_t choices, std::size_t count, Weight weight, Take take) {
  double total = 0;
  for (std::size_t i = 0; i < choices; ++i) total += weight(i);
  double sum = 0.5;
  for (std::size_t i = 0, taken = 0; i < choices && total > 0; ++i) {
    const auto due = static_cast<std::size_t>(sum += weight(i) / total * static_cast<double>(count));
    if (due > taken) take(i, due - std::exchange(taken, due), total);
  }
}

}  // namespace

Outlook::Outlook(const Draft& source, Dictionary& dictionary) : draft(source), degrees(source.size()) {
  for (Node from = 0; from < draft.size(); ++from) {
    const Draft::Vertex one = draft.vertices[from];
    holders.push_back(&dictionary.holders(one.items));
    for (Node to = 0; to < draft.size(); ++to) {
      const Draft::Vertex other = draft.vertices[to];
      const Draft::Tie tie = draft.tie(from, to);
      relations_.push_back(tie.needs != 0 ? &dictionary.relation(draft, from, to) : nullptr);
      degrees[from] += tie.needs != 0 ? 1 : 0;
      const bool may_clash = (one.role == Draft::Role::core || other.role == Draft::Role::core) &&
                             dictionary.both_items(one.items, other.items) != kAbsent;
      is_bound_.push_back(from != to && (tie.needs != 0 || tie.side != Side::any || draft.is_induced || may_clash) ? 1
                                                                                                                   : 0);
    }
  }
}

Sample::Sample(const Outlook& outlook, Node root, std::size_t size) : path{root}, outlook_(outlook), wanted_(size) {
  const Ids& holders = *outlook.holders[root];
  growth = static_cast<double>(holders.size());
  // Hubs have most of the work, and mostly come last. So the stretches that one stands for get shorter towards the end.
  const double count = std::min(growth, 2.0 * static_cast<double>(size));
  const auto start = [&](double i) {
    return growth - (count - i) - std::floor((growth - count) * std::pow(1 - i / count, 4));
  };
  for (std::size_t i = 0; static_cast<double>(i) < count; ++i) {
    const double begin = start(static_cast<double>(i));
    const double end = start(static_cast<double>(i + 1));
    images_.push_back(holders[static_cast<std::size_t>((begin + end) / 2)]), weights_.push_back((end - begin) / growth);
  }
}

SortedIds Sample::bounded(SortedIds ids, std::size_t map, Node vertex, std::size_t known) const {
  for (std::size_t step = 0; step < known; ++step) {
    const Choice choice{image(map, step)};
    const Bound bound{&choice, outlook_.draft.tie(path[step], vertex).side};
    if (bound.side != Side::any) ids = within(ids, {&bound, 1});
  }
  return ids;
}

bool Sample::fits(std::size_t map, Node vertex, VertexId candidate, std::size_t anchor) const {
  for (std::size_t step = 0; step < path.size(); ++step) {
    if (step == anchor || !outlook_.is_bound(path[step], vertex)) continue;
    const Relation* const relation = outlook_.relation(path[step], vertex);
    if (image(map, step) == candidate || (relation != nullptr && !holds(relation->rows[image(map, step)], candidate)))
      return false;
  }
  return true;
}

Sample::Sample(const Sample& before, Node vertex)
    : path(before.path), outlook_(before.outlook_), wanted_(before.wanted_) {
  std::size_t anchor = 0;
  while (outlook_.relation(path[anchor], vertex) == nullptr) ++anchor;
  std::vector<SortedIds> universes(before.size());
  for (std::size_t map = 0; map < before.size(); ++map)
    universes[map] = before.bounded(outlook_.relation(path[anchor], vertex)->rows[before.image(map, anchor)], map,
                                    vertex, path.size());
  std::size_t links = 0;
  for (const Node step : path) links += outlook_.relation(step, vertex) != nullptr ? 1 : 0;
  const std::size_t tries = wanted_ * (links > 1 ? 4 : 1);

  Random random(path.size(), Stream::shuffling);
  std::vector<std::pair<std::size_t, VertexId>> kept;
  const auto weight = [&](std::size_t map) {
    return before.weights_[map] * static_cast<double>(universes[map].size());
  };
  draw_evenly(before.size(), tries, weight, [&](std::size_t map, std::size_t times, double total) {
    for (growth = total; times-- > 0;) {
      const VertexId candidate = universes[map][random.below(universes[map].size())];
      if (before.fits(map, vertex, candidate, anchor)) kept.emplace_back(map, candidate);
    }
  });
  // What the sample misses may still be there.
  growth =
      before.size() == 0 ? 1 : growth * (static_cast<double>(kept.size()) + 0.5) / static_cast<double>(tries) + 1e-3;
  const std::size_t count = std::min(kept.size(), wanted_);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [map, candidate] = kept[i * kept.size() / count];
    for (std::size_t step = 0; step < path.size(); ++step) images_.push_back(before.image(map, step));
    images_.push_back(candidate);
  }
  weights_.assign(count, 1 / static_cast<double>(std::max<std::size_t>(count, 1)));
  path.push_back(vertex);
}

double Sample::row(Node from, Node to, std::size_t known) const {
  const auto step = static_cast<std::size_t>(std::ranges::find(path, from) - path.begin());
  double sum = 0;
  for (std::size_t map = 0; map < size(); ++map) {
    const SortedIds ids = outlook_.relation(from, to)->of(image(map, step), outlook_.draft.tie(from, to).side);
    sum += weights_[map] * static_cast<double>(bounded(ids, map, to, known).size());
  }
  return sum;
}

double Sample::pull(Node anchor, Node other, Node vertex) const {
  const auto size_at = [&](std::size_t map, Node from) {
    const auto step = static_cast<std::size_t>(std::ranges::find(path, from) - path.begin());
    return outlook_.relation(from, vertex)->of(image(map, step), outlook_.draft.tie(from, vertex).side).size();
  };
  double sum = 0;
  for (std::size_t map = 0; map < size(); ++map) {
    const std::size_t own = size_at(map, other);
    const bool is_dense = outlook_.relation(other, vertex)->is_dense(own);
    sum += weights_[map] * static_cast<double>(is_dense ? std::min(own, 3 * size_at(map, anchor) / 2) : own);
  }
  return sum;
}

double Sample::two_steps(Node middle, Node far) const {
  constexpr double kCostOfARow = 20;
  Random random(0, Stream::shuffling);
  double sum = 0;
  for (std::size_t map = 0; map < size(); ++map) {
    const SortedIds near =
        bounded(outlook_.relation(path.back(), middle)->rows[image(map, path.size() - 1)], map, middle, path.size());
    if (near.empty()) continue;
    const SortedIds next =
        outlook_.relation(middle, far)->of(near[random.below(near.size())], outlook_.draft.tie(middle, far).side);
    sum += weights_[map] * static_cast<double>(near.size()) *
           (kCostOfARow + static_cast<double>(bounded(next, map, far, path.size()).size()));
  }
  return sum;
}

}  // namespace adit::match
