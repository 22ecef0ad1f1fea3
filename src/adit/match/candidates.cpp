#include "adit/match/candidates.hpp"

namespace adit::match {
namespace {

/// Past this, the rows of one universe are made anew.
constexpr std::size_t kMostRowWords = 2 << 20;

}  // namespace

std::optional<SortedIds> LocalRows::part_to_test(VertexId vertex, SortedIds row) const {
  if (!relation->is_dense(row.size())) return std::nullopt;
  const Choice own{vertex};
  const Bound bound{&own, side};
  const SortedIds part = within(universe->list, {&bound, side == Side::any ? 0U : 1U});
  return 3 * part.size() < 2 * row.size() ? std::optional(part) : std::nullopt;
}

std::size_t LocalRows::count(VertexId vertex, Walk& walk) {
  const SortedIds row = relation->of(vertex, side);
  const SortedIds all = universe->list;
  walk.spend(std::min(row.size(), 8 * all.size()) / 2);
  const std::size_t all_words = words_for(relation->rows.size());
  if (side == Side::any && universe->side == Side::any && universe->bounds.empty() && relation->is_dense(row.size()) &&
      relation->is_dense(all.size()))
    return count_common({relation->dense_rows()[vertex], all_words},
                        universe->relation->dense_rows()[universe->anchor->image]);
  const std::optional<SortedIds> part = part_to_test(vertex, row);
  if (!part) return count_marked(row, universe->places());
  std::size_t count = 0;
  const Word* const marks = relation->dense_rows()[vertex];
  for (const VertexId each : *part) count += test_bit(marks, each) ? 1 : 0;
  return count;
}

std::size_t LocalRows::add_row(VertexId vertex) {
  made.push_back(vertex);
  const std::size_t start = made.size() * words;
  if (bits.size() < start + words) bits.resize(2 * (start + words));
  for (std::size_t i = 0; i < words; ++i) bits[start + i] = 0;
  return starts[vertex] = static_cast<std::uint32_t>(start);
}

void LocalRows::begin(Walk& walk) {
  const SortedIds all = universe->list;
  clear(), stamp = universe->stamp, words = words_for(all.size());
  if (back == nullptr) return;
  bits.resize(std::max(bits.size(), words)), std::fill_n(bits.data(), words, 0);
  for (std::size_t place = 0; place < all.size(); ++place) {
    if (made.size() * words > kMostRowWords) return clear();
    const SortedIds row = within(back->of(all[place], opposite(side)), bounds);
    walk.spend(row.size());
    for (const VertexId vertex : row) {
      const std::size_t start = starts[vertex] != 0 ? starts[vertex] : add_row(vertex);
      set_bit(&bits[start], place);
    }
  }
  has_all = 1;
}

const Word* LocalRows::make(VertexId vertex, Walk& walk) {
  const SortedIds row = relation->of(vertex, side);
  const SortedIds all = universe->list;
  walk.spend(row.size() + words);
  if (made.size() * words > kMostRowWords) clear();
  const std::size_t start = add_row(vertex);
  Word* const own = &bits[start];
  if (const std::optional<SortedIds> part = part_to_test(vertex, row)) {
    const Word* const marks = relation->dense_rows()[vertex];
    for (std::size_t place = part->data() - all.data(), end = place + part->size(); place < end;) {
      const std::size_t index = place / kWordBits;
      Word word = 0;
      for (const std::size_t stop = std::min(end, (index + 1) * kWordBits); place < stop; ++place)
        word |= Word{test_bit(marks, all[place])} << place % kWordBits;
      own[index] = word;
    }
    return own;
  }
  if (hits.size() < row.size() + kVectorSlack) hits.resize(2 * row.size() + kVectorSlack);
  for (const std::uint32_t place : std::span(hits.data(), gather_marks(row, universe->places(), hits.data())))
    set_bit(own, place - 1);
  return own;
}

void LocalRows::clear() {
  for (const VertexId vertex : made) starts[vertex] = 0;
  made.clear(), has_all = 0;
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
    rows->refresh(walk);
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
