#include "adit/match/draft.hpp"

namespace adit::match {

Draft Dictionary::draft_of(const Query& query) {
  Draft draft{query.is_induced, {}, std::vector<Draft::Tie>(std::size_t{query.size()} * query.size())};
  for (Node node = 0; node < query.size(); ++node)
    draft.vertices.push_back({items_.number(query.items[node]), Draft::Role::core, node});
  for (const auto& [pair, own] : query.needs) draft.tie(pair.first, pair.second).needs = needs_.number(own);
  return draft;
}

std::uint32_t Dictionary::both_items(std::uint32_t one, std::uint32_t other) {
  if (one == other) return one;
  const auto [entry, is_new] = unions_.try_emplace(std::minmax(one, other));
  if (is_new) entry->second = items_.number(united({items(one), items(other)}));
  return holders(entry->second).empty() ? kAbsent : entry->second;
}

std::uint32_t Dictionary::both_needs(std::uint32_t one, std::uint32_t other) {
  if (one == other || one == 0 || other == 0) return std::max(one, other);
  Needs all;
  std::ranges::set_union(needs(one), needs(other), std::back_inserter(all));
  return needs_.number(all);
}

const Ids& Dictionary::holders(std::uint32_t itemset) {
  holders_.resize(items_.all.size());
  if (!holders_[itemset]) holders_[itemset] = subject.domain(items(itemset));
  return holders_[itemset]->vertices;
}

const Relation& Dictionary::relation(const Draft& draft, Node from, Node to) {
  const std::array key{draft.vertices[from].items, draft.tie(from, to).needs, draft.vertices[to].items};
  std::shared_ptr<const Relation>& known = relations_[key];
  if (!known) known = subject.relation(items(key[0]), needs(key[1]), items(key[2]), draft.is_induced);
  return *known;
}

}  // namespace adit::match
