#include "adit/match/candidates.hpp"

namespace adit::match {
namespace {

/// Past this, the rows of one universe are made anew.
constexpr std::size_t kMostRowWords = 2 << 20;

/// Whether to look for each of a universe in a row, rather than to go through the row.
bool is_far_longer(SortedIds row, SortedIds universe) { return row.size() > 24 * universe.size() + 16; }

bool holds(SortedIds ids, VertexId vertex) {
  const std::size_t place = place_among(ids, vertex);
  return place < ids.size() && ids[place] == vertex;
}

}  // namespace

std::size_t LocalRows::count(VertexId vertex, Walk& walk) {
  const SortedIds row = relation->of(vertex, side);
  const SortedIds all = universe->list;
  walk.spend(row.size() / 2);
  if (is_far_longer(row, all))
    return static_cast<std::size_t>(std::ranges::count_if(all, [&](VertexId each) { return holds(row, each); }));
  return count_marked(row, universe->places());
}

const Word* LocalRows::make(VertexId vertex, Walk& walk) {
  const SortedIds row = relation->of(vertex, side);
  const SortedIds all = universe->list;
  walk.spend(row.size() + words);
  if (made.size() * words > kMostRowWords) clear();
  const std::size_t start = made.size() * words;
  if (bits.size() <= start + words) bits.resize(2 * (start + words) + 1);
  made.push_back(vertex), starts[vertex] = static_cast<std::uint32_t>(start + 1);
  Word* const own = &bits[start];
  std::fill_n(own, words, 0);
  if (is_far_longer(row, all)) {
    for (std::size_t place = 0; place < all.size(); ++place)
      own[place / kWordBits] |= holds(row, all[place]) ? bit_mask(place) : 0;
    return own;
  }
  if (hits.size() < row.size() + kVectorSlack) hits.resize(2 * row.size() + kVectorSlack);
  for (const std::uint32_t place : std::span(hits.data(), gather_marks(row, universe->places(), hits.data())))
    set_bit(own, place - 1);
  return own;
}

void LocalRows::clear() {
  for (const VertexId vertex : made) starts[vertex] = 0;
  made.clear();
}

const Word* Narrowing::make(Walk& walk) {
  const SortedIds all = universe->list;
  const std::size_t words = words_for(all.size());
  if (own.size() < words) own.resize(words);
  const Word* const kept = before != nullptr ? before->bits(walk) : nullptr;
  if (rows == nullptr) {
    const Bound bound{ancestor, side};
    const SortedIds part = within(all, {&bound, 1});
    const auto first = static_cast<std::size_t>(part.data() - all.data());
    std::fill_n(own.data(), words, 0), set_bits(own.data(), first, first + part.size());
    if (kept != nullptr) and_into({own.data(), words}, kept);
  } else {
    rows->refresh();
    const Word* const row = rows->of(ancestor->image, walk);
    const Word flip = is_apart ? ~Word{0} : 0;
    for (std::size_t i = 0; i < words; ++i) own[i] = (row[i] ^ flip) & (kept != nullptr ? kept[i] : ~Word{0});
    if (is_apart && all.size() % kWordBits != 0) own[words - 1] &= bit_mask(all.size()) - 1;
  }
  return stamp = latest->stamp, own.data();
}

const std::uint32_t* Tally::make(Walk& walk) {
  clear();
  std::uint32_t* const counts = count_of;
  for (const VertexId vertex : universe->ids()) {
    const SortedIds row = within(relation->of(vertex, side), bounds);
    walk.spend(row.size());
    if (!row.empty()) added.push_back(row);
    for (const VertexId other : row) ++counts[other];
  }
  return stamp = universe->anchor->stamp, counts;
}

void Tally::clear() {
  std::size_t size = 0;
  VertexId least = UINT32_MAX;
  VertexId most = 0;
  for (const SortedIds row : added)
    size += row.size(), least = std::min(least, row.front()), most = std::max(most, row.back());
  if (size > 0 && 16 * size > most - least) {
    std::fill(count_of + least, count_of + most + 1, 0);
  } else {
    for (const SortedIds row : added) {
      for (const VertexId vertex : row) count_of[vertex] = 0;
    }
  }
  added.clear();
}

}  // namespace adit::match
