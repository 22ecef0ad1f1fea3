#include "adit/match/locator.hpp"

#include "adit/match/matcher.hpp"
#include "adit/match/planner.hpp"

namespace adit::match {

Locator::Locator(const Subject& subject, std::function<void()> heed)
    : subject_(subject), heed_(std::move(heed)), scratch_(std::make_unique<Scratch>()) {}

Locator::~Locator() = default;

std::vector<Ids> Locator::images(const Query& query) {
  std::vector<Ids> all(query.size());
  if (!query.can_match) return all;
  const Ids orbits = Symmetries(query).orbits;
  // One embedding vouches for all its vertices.
  std::vector<Bits> proven(query.size());
  for (const Node orbit : orbits) proven[orbit].resize(words_for(subject_.original.size()));
  const Matcher::Take prove = [&](std::span<const VertexId> embedding) {
    for (Node node = 0; node < query.size(); ++node) set_bit(proven[orbits[node]].data(), embedding[node]);
    return false;
  };
  for (Node node = 0; node < query.size(); ++node) {
    all[node] = all[orbits[node]];
    if (orbits[node] != node) continue;
    Matcher matcher(listing(query, subject_, {node}, true), subject_, *scratch_);
    Walk walk(heed_);
    const auto domain = subject_.domain(query.items[node]);
    for (const VertexId& vertex : domain->vertices) {
      if (test_bit(proven[node].data(), vertex) || !matcher.list(walk, prove, {&vertex, 1}))
        all[node].push_back(vertex);
    }
  }
  return all;
}

void Locator::list(const Query& query, bool each_match_once, const Matcher::Take& take) {
  Walk walk(heed_);
  if (query.can_match)
    Matcher(listing(query, subject_, each_match_once ? Ids() : Ids{0}, each_match_once), subject_, *scratch_)
        .list(walk, take);
}

std::vector<Arc> Locator::edges(const Query& query, const std::vector<Ids>& images) {
  const Links& links = subject_.links;
  const Matcher::Take stop = [](std::span<const VertexId> /*embedding*/) { return false; };
  std::vector<Arc> all;
  for (const auto& [pair, needs] : query.needs) {
    if (pair.first > pair.second || images[0].empty()) continue;
    Matcher matcher(listing(query, subject_, {pair.first, pair.second}, true), subject_, *scratch_);
    Walk walk(heed_);
    for (const VertexId vertex : images[pair.first]) {
      for (std::size_t at = links.neighbours.offsets[vertex]; at < links.neighbours.offsets[vertex + 1]; ++at) {
        const VertexId other = links.neighbours.values[at];
        if (!contains(images[pair.second], other) || matcher.list(walk, stop, std::array{vertex, other})) continue;
        for (const Strand strand : links.strands[links.sort_at(at)]) {
          if (std::ranges::none_of(needs, [&](Need need) { return need.is_met_by(strand); })) continue;
          const bool turns = subject_.graph.directed ? is_inward(strand) : other < vertex;
          all.push_back({turns ? other : vertex, turns ? vertex : other, strand / 2});
        }
      }
    }
  }
  return all;
}

}  // namespace adit::match
