#include "adit/match/query.hpp"

#include "adit/base/unicode.hpp"

namespace adit::match {
namespace {

using ByName = std::unordered_map<std::string, std::uint32_t>;

ByName by_name(const Strings& names) {
  ByName all;
  for (std::uint32_t i = 0; i < names.size(); ++i) all.emplace(composed(names[i]), i);
  return all;
}

std::uint32_t number_in(const ByName& all, std::string_view name) {
  const auto found = all.find(composed(name));
  return found == all.end() ? kAbsent : found->second;
}

template <class Key>
std::uint32_t numbered(std::map<Key, std::uint32_t>& numbers, const Key& key) {
  return numbers.try_emplace(key, static_cast<std::uint32_t>(numbers.size())).first->second;
}

}  // namespace

Lexicon::Lexicon(const Graph& graph)
    : items_(by_name(graph.item_names)),
      labels_(graph.edge_labels.empty() ? ByName{{"", 0}} : by_name(graph.label_names)) {}

ItemId Lexicon::item(std::string_view name) const { return number_in(items_, name); }

LabelId Lexicon::label(std::string_view name) const { return number_in(labels_, name); }

Query::Query(const Pattern& pattern, const Lexicon& lexicon, bool induced) : is_induced(induced) {
  for (const Pattern::Vertex& vertex : pattern.vertices) {
    Ids own;
    for (const std::string& name : vertex.items) can_match &= own.emplace_back(lexicon.item(name)) != kAbsent;
    items.push_back(distinct(std::move(own)));
  }
  for (const Pattern::Edge& edge : pattern.edges) {
    const LabelId label = edge.label ? lexicon.label(*edge.label) : Need::kAnyLabel;
    can_match &= !edge.label || label != kAbsent;
    add_edge(edge.source, edge.target, {label, edge.is_arrow ? Need::out : Need::either});
  }
}

void Query::add_edge(Node from, Node to, Need need) {
  Needs& own = needs[{from, to}];
  if (std::ranges::count(own, need) == 0) own.insert(std::ranges::upper_bound(own, need), need);
  needs[{to, from}] = turned(own);
}

Symmetries::Symmetries(const Query& query) {
  std::map<Ids, std::uint32_t> itemsets;
  for (const Ids& items : query.items) numbered_.first_items.push_back(numbered(itemsets, items));
  numbered_.directed =
      std::ranges::any_of(query.needs, [](const auto& each) { return each.second != turned(each.second); });
  std::map<Needs, std::uint32_t> links;
  for (const auto& [pair, needs] : query.needs) {
    // One arc where the link differs from its two ends, and else two.
    if (numbered_.directed ? needs <= turned(needs) : pair.first < pair.second)
      numbered_.edges.push_back({pair.first, pair.second, 2 * numbered(links, needs)});
  }
  symmetry_.analyse(numbered_);
  for (Node node = 0; node < query.size(); ++node) orbits.push_back(symmetry_.representative(node));
}

std::vector<Ids> Symmetries::chain(const Ids& nodes) {
  std::vector<Ids> all;
  std::vector<Colour> marks(numbered_.size());
  Ids classes = orbits;
  for (const Node node : nodes) {
    Ids& orbit = all.emplace_back();
    for (Node other = 0; other < classes.size(); ++other) {
      if (classes[other] == classes[node]) orbit.push_back(other);
    }
    marks[node] = all.size();
    if (orbit.size() == 1) continue;
    symmetry_.analyse(numbered_, marks);
    for (Node other = 0; other < classes.size(); ++other) classes[other] = symmetry_.representative(other);
  }
  return all;
}

Count Symmetries::count() {
  Count product = 1;
  for (const Ids& orbit : chain(ids_below(numbered_.size()))) product *= orbit.size();
  return product;
}

}  // namespace adit::match
