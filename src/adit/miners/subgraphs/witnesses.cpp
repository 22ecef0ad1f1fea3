#include "adit/miners/subgraphs/witnesses.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <optional>
#include <utility>

#include "adit/base/bytes.hpp"

namespace adit::subgraphs {
namespace {

/// A set of a family's edges.
using EdgeSet = Word;

constexpr Node kMostPlaces = 6;
constexpr std::size_t kMostSeatings = 24;
/// A witness that adds nothing in so many recalls is dropped.
constexpr std::uint32_t kRecallsAnAge = 64;

bool joins(const Relation& relation, Holder from, Holder to) {
  if (const Word* const bits = relation.row_bits(from)) return test_bit(bits, to);
  const SortedIds row = relation.row(from);
  if (row.empty()) return false;
  const Holder* at = row.data();
  for (std::size_t size = row.size(); size > 1; size -= size / 2) at += at[size / 2] <= to ? size / 2 : 0;
  return *at == to;
}

Bits bits_at(const Bits& bits, const Bits& chosen, std::size_t count) {
  Bits kept(words_for(count), 0);
  std::size_t next = 0;
  for_each_bit(chosen, [&](std::size_t bit) {
    kept[next / kWordBits] |= Word{test_bit(bits.data(), bit)} << (next % kWordBits);
    ++next;
  });
  return kept;
}

}  // namespace

/// Its sets of witnesses are bit sets, so that 64 are sifted at once.
struct Witnesses::Family {
  /// An edge between two places. It is tested on a witness only when a pattern wants it, and then only once.
  struct Column {
    Edge edge;
    Bits present;
    Bits absent;
  };

  /// The pattern's edges, with its vertices in this order. Nothing if the family has too many columns.
  std::optional<EdgeSet> edges_of(const Pattern& pattern, std::span<const Node> order) {
    std::array<Node, kMostPlaces> place_of{};
    for (Node place = 0; place < order.size(); ++place) place_of[order[place]] = place;
    EdgeSet set = 0;
    for (const Edge& each : pattern.edges) {
      Edge edge{place_of[each.from], place_of[each.to], each.kind};
      // The commoner item has the shorter rows.
      if (edge.from < edge.to) edge = {edge.to, edge.from, reversed(edge.kind, pattern.directed)};
      const auto index = static_cast<std::size_t>(std::ranges::find(columns, edge, &Column::edge) - columns.begin());
      if (index == kWordBits) return std::nullopt;
      if (index == columns.size()) columns.push_back({edge, Bits(useful.size(), 0), Bits(useful.size(), 0)});
      set |= bit_mask(index);
    }
    return set;
  }

  void drop_idle(std::size_t places) {
    const std::size_t kept = count_bits(useful);
    if (4 * kept < 3 * count) {
      std::size_t next = 0;
      for_each_bit(useful, [&](std::size_t witness) {
        for (std::size_t place = 0; place < places; ++place) values[next++] = values[witness * places + place];
      });
      values.resize(next);
      for (Column& column : columns) {
        column = {column.edge, bits_at(column.present, useful, kept), bits_at(column.absent, useful, kept)};
      }
      count = kept;
    }
    useful.assign(words_for(count), 0);
  }

  std::size_t count = 0;
  /// By witness, then place.
  std::vector<Holder> values;
  std::vector<Column> columns;
  /// In this age.
  Bits useful;
  std::uint32_t recalls = 0;
};

std::size_t Witnesses::Entry::memory() const {
  return sizeof(Family) + family->values.capacity() * sizeof(Holder) +
         family->columns.size() * (sizeof(Family::Column) + 2 * family->useful.capacity() * sizeof(Word));
}

/// One way to put a pattern's vertices in its family's places.
struct Witnesses::Seating {
  EdgeSet wanted = 0;
  /// By place.
  std::array<std::uint32_t, kMostPlaces> orbits{};
};

/// Reads a family's witnesses for one pattern. It marks images in bytes, as setting bits makes each write wait.
template <Node Places>
class Witnesses::Recall {
 public:
  Recall(Family& family, Relations& relations, const Domains& domains, std::vector<Domain>& images, bool checks_items)
      : family_(family), relations_(relations), domains_(domains), images_(images), checks_items_(checks_items) {}

  /// The newest go first, as they were found for the most demanding patterns.
  void run(std::span<const Seating> seatings, std::uint32_t enough, std::vector<Mark>& marks) {
    std::size_t total = 0;
    for (const Domain& images : images_) total += images.bits.size() * kWordBits;
    marks.assign(total, Mark::unseen);
    marks_[0] = marks.data();
    for (std::size_t orbit = 1; orbit < images_.size(); ++orbit)
      marks_[orbit] = marks_[orbit - 1] + images_[orbit - 1].bits.size() * kWordBits;

    const auto lacks_images = [&] { return std::ranges::min_element(images_, {}, &Domain::size)->size < enough; };
    for (std::size_t end = family_.useful.size(); end > 0 && lacks_images(); end -= std::min(end, kStretch)) {
      for (const Seating& seating : seatings) read(seating, end - std::min(end, kStretch), end, enough);
    }
    for (std::size_t orbit = 0; orbit < images_.size(); ++orbit) pack(marks_[orbit], images_[orbit].bits);
  }

 private:
  /// In words. All seatings read one stretch while it is in the cache.
  static constexpr std::size_t kStretch = 16;
  using Stretch = std::array<Word, kStretch>;

  static void pack(const Mark* marks, Bits& bits) {
    for (Word& word : bits) {
      Word unseen = 0;
      for (std::size_t byte = 0; byte < sizeof(Word); ++byte, marks += sizeof(Word)) {
        Word eight = 0;
        std::memcpy(&eight, marks, sizeof eight);
        // The product gathers the lowest bit of each byte in its top one.
        unseen |= (eight * 0x0102040810204080 >> 56) << (8 * byte);
      }
      word = ~unseen;
    }
  }

  void read(const Seating& seating, std::size_t begin, std::size_t end, std::uint32_t enough) {
    Stretch chosen = with_edges(seating, begin, end);
    if (checks_items_) keep_allowed(seating, begin, end, chosen);
    // One sum holds each place's new images, in a field that a word's witnesses cannot fill.
    constexpr unsigned kFieldBits = 8;
    std::array<Mark*, Places> marks{};
    Word lacking = 0;
    for (Node place = 0; place < Places; ++place) {
      marks[place] = marks_[seating.orbits[place]];
      lacking |= Word{images_[seating.orbits[place]].size < enough} << (kFieldBits * (Places - 1 - place));
    }
    for (std::size_t word = end; word-- > begin;) {
      if (chosen[word - begin] == 0) continue;
      const Holder* const first = &family_.values[word * kWordBits * Places];
      Word useful = 0;
      Word added = 0;
      for_each_bit(chosen[word - begin], 0, [&](std::size_t bit) {
        Word fresh = 0;
        for (Node place = 0; place < Places; ++place) {
          fresh = fresh << kFieldBits |
                  static_cast<Word>(std::exchange(marks[place][first[bit * Places + place]], Mark::seen));
        }
        added += fresh;
        useful |= Word{(fresh & lacking) != 0} << bit;
      });
      family_.useful[word] |= useful;
      for (Node place = Places; place-- > 0; added >>= kFieldBits)
        images_[seating.orbits[place]].size += static_cast<std::uint8_t>(added);
    }
  }

  /// Which witnesses of the words [begin, end) have all the wanted edges.
  Stretch with_edges(const Seating& seating, std::size_t begin, std::size_t end) {
    Stretch possible;
    possible.fill(~Word{0});
    if (end * kWordBits > family_.count) possible[end - begin - 1] = bit_mask(family_.count) - 1;
    Stretch sure = possible;
    for_each_bit(seating.wanted, 0, [&](std::size_t index) {
      const Word* const absent = family_.columns[index].absent.data() + begin;
      const Word* const present = family_.columns[index].present.data() + begin;
      for (std::size_t i = 0; i < end - begin; ++i) possible[i] &= ~absent[i], sure[i] &= present[i];
    });
    for (std::size_t word = begin; word < end; ++word) {
      Word& left = possible[word - begin];
      if (left == sure[word - begin]) continue;
      for_each_bit(seating.wanted, 0, [&](std::size_t index) {
        const Family::Column& column = family_.columns[index];
        if (const Word open = left & ~column.present[word]; open != 0) test(seating, index, word, open);
        left &= column.present[word];
      });
    }
    return possible;
  }

  [[gnu::noinline]] void test(const Seating& seating, std::size_t index, std::size_t word, Word open) {
    Family::Column& column = family_.columns[index];
    const Edge& edge = column.edge;
    if (!linked_[index]) {
      linked_[index] = relations_.get(images_[seating.orbits[edge.from]].item, images_[seating.orbits[edge.to]].item,
                                      {&edge.kind, 1});
    }
    const Relation& relation = *linked_[index];
    const Holder* const first = &family_.values[word * kWordBits * Places];
    for_each_bit(open, 0,
                 [&](std::size_t bit) { __builtin_prefetch(relation.row(first[bit * Places + edge.from]).data()); });
    Word present = 0;
    for_each_bit(open, 0, [&](std::size_t bit) {
      present |= Word{joins(relation, first[bit * Places + edge.from], first[bit * Places + edge.to])} << bit;
    });
    column.present[word] |= present;
    column.absent[word] |= open & ~present;
  }

  /// Domains hold only values with all of their vertex's items.
  void keep_allowed(const Seating& seating, std::size_t begin, std::size_t end, Stretch& chosen) const {
    for (Node place = 0; place < Places; ++place) {
      const Word* const allowed = domains_.orbits[seating.orbits[place]].bits.data();
      for (std::size_t word = begin; word < end; ++word) {
        const Holder* const first = &family_.values[word * kWordBits * Places + place];
        Word kept = 0;
        for_each_bit(chosen[word - begin], 0,
                     [&](std::size_t bit) { kept |= Word{test_bit(allowed, first[bit * Places])} << bit; });
        chosen[word - begin] = kept;
      }
    }
  }

  Family& family_;
  Relations& relations_;
  const Domains& domains_;
  std::vector<Domain>& images_;
  bool checks_items_;
  /// By orbit.
  std::array<Mark*, Places> marks_{};
  std::array<std::shared_ptr<const Relation>, kWordBits> linked_;
};

bool Witnesses::suit(const Pattern& pattern) { return pattern.size() >= 3 && pattern.size() <= kMostPlaces; }

std::shared_ptr<Witnesses::Family> Witnesses::family_of(const Query& query) {
  order_.resize(query.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {}, [&](Node node) { return std::pair(query.vertices[node].item, node); });
  key_.clear();
  for (const Node node : order_) append_ascending(key_, query.vertices[node].item);
  const auto entry = kins_.find(key_);
  return entry ? entry->family : nullptr;
}

bool Witnesses::reseat(const Query& query) {
  for (auto begin = order_.begin(); begin != order_.end();) {
    const auto end = std::find_if(begin, order_.end(),
                                  [&](Node node) { return query.vertices[node].item != query.vertices[*begin].item; });
    if (std::next_permutation(begin, end)) return true;
    begin = end;
  }
  return false;
}

std::vector<Domain> Witnesses::recall(const Pattern& pattern, const Query& query, const Domains& domains,
                                      std::uint32_t enough) {
  std::vector<Domain> images = domains.empty_copy();
  const std::shared_ptr<Family> family = suit(pattern) ? family_of(query) : nullptr;
  if (!family) return images;
  if (++family->recalls % kRecallsAnAge == 0) family->drop_idle(query.size());

  const bool checks_items = !pattern.extra_items.empty();
  std::vector<Seating> seatings;
  for (std::size_t tried = 0; tried < kMostSeatings && (tried == 0 || reseat(query)); ++tried) {
    const std::optional<EdgeSet> wanted = family->edges_of(pattern, order_);
    // Without further items, the same edges mean an automorphism.
    if (!wanted || (!checks_items && std::ranges::count(seatings, *wanted, &Seating::wanted) > 0)) continue;
    Seating& seating = seatings.emplace_back(Seating{*wanted});
    for (Node place = 0; place < query.size(); ++place) seating.orbits[place] = domains.orbit_of[order_[place]];
  }
  const auto read = [&]<Node Places>() {
    if (query.size() == Places)
      Recall<Places>(*family, relations_, domains, images, checks_items).run(seatings, enough, marks_);
  };
  read.operator()<3>(), read.operator()<4>(), read.operator()<5>(), read.operator()<kMostPlaces>();
  return images;
}

void Witnesses::keep(const Pattern& pattern, const Query& query, std::span<const Holder> found) {
  if (found.empty()) return;
  std::shared_ptr<Family> family = family_of(query);
  if (!family) family = std::make_shared<Family>();
  const std::optional<EdgeSet> edges = family->edges_of(pattern, order_);
  if (!edges) return;
  for (std::size_t first = 0; first < found.size(); first += query.size()) {
    for (const Node node : order_) family->values.push_back(found[first + node]);
  }
  const std::size_t before = std::exchange(family->count, family->values.size() / query.size());
  family->useful.resize(words_for(family->count), 0);
  set_bits(family->useful.data(), before, family->count);
  for (Family::Column& column : family->columns) {
    column.present.resize(family->useful.size(), 0);
    column.absent.resize(family->useful.size(), 0);
  }
  for_each_bit(*edges, 0,
               [&](std::size_t column) { set_bits(family->columns[column].present.data(), before, family->count); });
  kins_.insert(key_, std::make_shared<const Entry>(Entry{std::move(family)}));
}

}  // namespace adit::subgraphs
