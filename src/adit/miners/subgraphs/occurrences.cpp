#include "adit/miners/subgraphs/occurrences.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace adit::subgraphs {
namespace {

constexpr std::size_t image_words(Node vertices) { return (vertices + 7) / 8; }

/// Where `byte` first is in `words`, which hold it. A call to memchr would cost more than the search.
inline std::size_t place_of_byte(const Word* words, std::uint32_t byte) {
  static_assert(std::endian::native == std::endian::little);
  constexpr Word kOnes = 0x0101010101010101;
  for (std::size_t word = 0;; ++word) {
    const Word apart = words[word] ^ (kOnes * byte);
    const Word zeros = (apart - kOnes) & ~apart & (kOnes << 7);
    if (zeros != 0) return 8 * word + static_cast<std::size_t>(std::countr_zero(zeros)) / 8;
  }
}

/// What an extension needs to know of one graph. It cannot be taken there unless `possible`.
struct ExtensionMasks {
  const Word* holders = nullptr;
  const Word* neighbours = nullptr;
  bool possible = false;
};

/// The values that a row offers to a new vertex, in one word of its graph's sets.
struct Offer {
  Word values;
  /// Where it starts in its run.
  std::uint32_t row;
  std::uint32_t word;
};

class MaskFinder {
 public:
  MaskFinder(const SmallGraphs& graphs, const Extension& extension)
      : graphs_(graphs),
        extension_(extension),
        holders_(graphs.holders_by_graph(extension.what)),
        neighbours_(graphs.neighbours_by_graph(extension.kind)) {}

  [[gnu::always_inline]] ExtensionMasks operator[](std::uint32_t graph) const {
    ExtensionMasks masks;
    if (extension_.type != Extension::add_edge) {
      masks.holders = holders_ != nullptr ? holders_[graph] : graphs_.holders(graph, extension_.what);
      if (masks.holders == nullptr) return masks;
    }
    if (extension_.type != Extension::add_item) {
      masks.neighbours = neighbours_ != nullptr ? neighbours_[graph] : graphs_.neighbours(graph, extension_.kind);
    }
    masks.possible = extension_.type == Extension::add_item || masks.neighbours != nullptr;
    return masks;
  }

 private:
  const SmallGraphs& graphs_;
  Extension extension_;
  const Word* const* holders_;
  const Word* const* neighbours_;
};

}  // namespace

/// The loops over one graph's rows, for sets of `Width` words.
template <std::size_t Width>
struct Occurrences::Kernel {
  static const std::uint8_t* images(const Word* row) { return reinterpret_cast<const std::uint8_t*>(row + Width); }

  /// For an item or an edge.
  static bool admits(const Word* row, const Extension& extension, const ExtensionMasks& masks) {
    const std::size_t image = images(row)[extension.at];
    return extension.type == Extension::add_item
               ? test_bit(masks.holders, image)
               : test_bit(masks.neighbours + image * Width, images(row)[extension.what]);
  }

  static bool any_admits(const Occurrences& list, const Run& run, const Extension& extension,
                         const ExtensionMasks& masks) {
    const std::size_t stride = Width + image_words(list.vertices_);
    const Word* row = list.rows_.get() + run.start;
    const Word* const end = row + run.rows * stride;
    if (extension.type != Extension::add_vertex) {
      while (row != end && !admits(row, extension, masks)) row += stride;
      return row != end;
    }
    for (const Node at = extension.at; row != end; row += stride) {
      const Word* const next_to = masks.neighbours + images(row)[at] * Width;
      Word free = 0;
      for (std::size_t i = 0; i < Width; ++i) free |= next_to[i] & masks.holders[i] & ~row[i];
      if (free != 0) return true;
    }
    return false;
  }

  /// Writes the rows that admit an item or an edge after the end of `to`, and returns their number.
  static std::size_t filter(Occurrences& to, const Occurrences& from, const Run& run, const Extension& extension,
                            const ExtensionMasks& masks) {
    const std::size_t stride = Width + image_words(from.vertices_);
    const Word* row = from.rows_.get() + run.start;
    Word* out = to.reserve(run.rows * stride + kSlack);
    std::size_t rows = 0;
    for (std::size_t left = run.rows; left > 0; --left, row += stride) {
      copy_row(out + rows * stride, row, stride);
      rows += admits(row, extension, masks) ? 1 : 0;
    }
    return rows;
  }

  /// The same for a new vertex. If there are over `most`, it writes none.
  ///
  /// How many values a row offers cannot be predicted, so no branch depends on it: the offers queue up, and each goes
  /// to the back again until it is used up.
  [[gnu::noinline]] static std::size_t grow(Occurrences& to, const Occurrences& from, const Run& run,
                                            const Extension& extension, const ExtensionMasks& masks, std::size_t most,
                                            std::vector<Offer>& queue) {
    const std::size_t stride = Width + image_words(from.vertices_);
    if (queue.size() <= run.rows * Width) queue.resize(2 * (run.rows * Width + 1));
    // Writing could change these, for all that the compiler knows.
    const Word* const neighbours = masks.neighbours;
    const Node at = extension.at;
    Word holders[Width];
    Word followers[Width];
    std::copy_n(masks.holders, Width, holders);
    std::copy_n(from.graphs_.followers(run.graph), Width, followers);
    const Word* const first = from.rows_.get() + run.start;
    Offer* back = queue.data();
    std::size_t rows = 0;
    for (std::size_t start = 0, end = run.rows * stride; start < end; start += stride) {
      const Word* const row = first + start;
      const Word* const next_to = neighbours + images(row)[at] * Width;
      for (std::uint32_t word = 0; word < Width; ++word) {
        const Word free = next_to[word] & holders[word] & ~(row[word] | (followers[word] & ~(row[word] << 1)));
        *back = {free, static_cast<std::uint32_t>(start), word};
        back += free != 0 ? 1 : 0;
        rows += static_cast<std::size_t>(std::popcount(free));
      }
    }
    if (rows == 0 || rows > most) return rows;
    const auto offers = static_cast<std::size_t>(back - queue.data());
    if (queue.size() <= rows) queue.resize(2 * rows);
    write_offers(to, first, from.graphs_.all_neighbours(run.graph), {queue.data(), rows}, offers);
    return rows;
  }

  /// The first `offers` of the queue are filled, and it has room for one past its end.
  static void write_offers(Occurrences& to, const Word* first, const Word* all_neighbours, std::span<Offer> queue,
                           std::size_t offers) {
    const Node added = to.vertices_ - 1;
    const std::size_t stride = Width + image_words(to.vertices_);
    Word* out = to.reserve(queue.size() * stride + kSlack);
    Offer* back = queue.data() + offers;
    Word closed[SmallGraphs::kMostVertices / kWordBits] = {};
    for (const Offer offer : queue) {
      *back = {offer.values & (offer.values - 1), offer.row, offer.word};
      back += back->values != 0 ? 1 : 0;
      const Word* const row = first + offer.row;
      const std::size_t word = Width == 1 ? 0 : offer.word;
      const std::size_t image = word * kWordBits + static_cast<std::size_t>(std::countr_zero(offer.values));
      copy_row(out, row, stride);
      out[word] = row[word] | (offer.values & -offer.values);
      reinterpret_cast<std::uint8_t*>(out + Width)[added] = static_cast<std::uint8_t>(image);
      out += stride;
      const Word* const next_to = all_neighbours + image * Width;
      int touched = 0;
      for (std::size_t i = 0; i < Width; ++i) touched += std::popcount(next_to[i] & row[i]);
      if (touched > 1) [[unlikely]]
        note_closings(row, next_to, closed);
    }
    for_each_bit(BitsView(closed, Width), [&](Node node) { ++to.closings_[node]; });
  }

  static void note_closings(const Word* row, const Word* next_to, Word* closed) {
    for (std::size_t word = 0; word < Width; ++word) {
      for_each_bit(next_to[word] & row[word], word * kWordBits,
                   [&](std::uint32_t image) { set_bit(closed, place_of_byte(row + Width, image)); });
    }
  }

  /// Copies whole vectors, so it may read and write up to kSlack words too many.
  static void copy_row(Word* to, const Word* from, std::size_t words) {
    std::memcpy(to, from, kSlack * sizeof(Word));
    for (std::size_t i = kSlack; i < words; i += kSlack) std::memcpy(to + i, from + i, kSlack * sizeof(Word));
  }

  static constexpr std::size_t kSlack = 4;
};

namespace {

template <template <std::size_t> class Kernel, class Use>
auto with_width(std::uint32_t width, Use use) {
  return width == 1 ? use(Kernel<1>()) : width == 2 ? use(Kernel<2>()) : use(Kernel<4>());
}

}  // namespace

Occurrences::Occurrences(const SmallGraphs& graphs, BitsView within, Item item) : graphs_(graphs) {
  for (std::uint32_t graph = next_bit(within, 0); graph != UINT32_MAX; graph = next_bit(within, graph + 1)) {
    const Word* const holders = graphs.holders(graph, item);
    if (holders == nullptr) continue;
    const std::size_t width = graphs.width(graph);
    runs_.push_back({graph, 0, size_});
    for_each_bit(BitsView(holders, width), [&](std::uint32_t vertex) {
      if (test_bit(graphs.followers(graph), vertex)) return;
      Word* const row = reserve(width + 1 + Kernel<1>::kSlack);
      std::fill_n(row, width, 0);
      set_bit(row, vertex);
      row[width] = vertex;
      size_ += width + 1;
      ++runs_.back().rows;
    });
  }
}

Occurrences::Occurrences(const Occurrences& parent, const Extension& extension, const Word* within, std::size_t most,
                         std::vector<std::uint32_t>& overflow)
    : graphs_(parent.graphs_), vertices_(parent.vertices_) {
  const bool grows = extension.type == Extension::add_vertex;
  if (grows) closings_.assign(vertices_++, 0);
  runs_.reserve(parent.runs_.size());
  reserve(parent.size_ + (grows ? parent.size_ / 2 + 512 : Kernel<1>::kSlack));
  const MaskFinder finder(graphs_, extension);
  thread_local std::vector<Offer> kept_queue;
  std::vector<Offer>& queue = kept_queue;
  for (const Run* const each : parent.runs_within(within)) {
    const Run& run = *each;
    const ExtensionMasks masks = finder[run.graph];
    if (!masks.possible) continue;
    const std::uint32_t width = graphs_.width(run.graph);
    const std::size_t rows = with_width<Kernel>(width, [&](auto kernel) {
      return grows ? kernel.grow(*this, parent, run, extension, masks, most, queue)
                   : kernel.filter(*this, parent, run, extension, masks);
    });
    if (rows > most) {
      overflow.push_back(run.graph);
    } else if (rows > 0) {
      runs_.push_back({run.graph, static_cast<std::uint32_t>(rows), size_});
      size_ += rows * (width + image_words(vertices_));
    }
  }
  if (grows) closings_[extension.at] = graphs_.has_parallel_edges() ? graph_count() : 0;
}

std::span<const Occurrences::Run* const> Occurrences::runs_within(const Word* graphs) const {
  thread_local std::vector<const Run*> chosen;
  if (chosen.size() < runs_.size()) chosen.resize(runs_.size());
  const Run** const first = chosen.data();
  const Run** next = first;
  for (const Run& run : runs_) {
    *next = &run;
    next += graphs == nullptr || test_bit(graphs, run.graph) ? 1 : 0;
  }
  return {first, next};
}

Word* Occurrences::reserve(std::size_t words) {
  if (size_ + words > capacity_) {
    const std::size_t larger = std::max(size_ + words, 2 * capacity_);
    auto rows = std::make_unique_for_overwrite<Word[]>(larger);
    std::copy_n(rows_.get(), size_, rows.get());
    rows_ = std::move(rows);
    capacity_ = larger;
  }
  return rows_.get() + size_;
}

std::uint32_t Occurrences::screen(const Extension& extension, const Word* within, std::uint32_t floor,
                                  Word* marks) const {
  const std::span<const Run* const> runs = runs_within(within);
  auto possible = static_cast<std::uint32_t>(runs.size());
  const MaskFinder finder(graphs_, extension);
  for (const Run* const run : runs) {
    if (possible < floor) break;
    const ExtensionMasks masks = finder[run->graph];
    const auto admitted = [&](auto kernel) { return kernel.any_admits(*this, *run, extension, masks); };
    const bool is_taken = masks.possible && with_width<Kernel>(graphs_.width(run->graph), admitted);
    marks[run->graph / kWordBits] |= Word{is_taken} << (run->graph % kWordBits);
    possible -= is_taken ? 0 : 1;
  }
  return possible;
}

void Occurrences::mark_graphs(Word* marks) const {
  for (const Run& run : runs_) set_bit(marks, run.graph);
}

}  // namespace adit::subgraphs
