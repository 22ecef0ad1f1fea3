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

  /// The same for a new vertex. Stops soon after `most` rows.
  [[gnu::noinline]] static std::size_t grow(Occurrences& to, const Occurrences& from, const Run& run,
                                            const Extension& extension, const ExtensionMasks& masks, std::size_t most) {
    // Writing a row could change these, for all that the compiler knows.
    const Word* const neighbours = masks.neighbours;
    Word holders[Width];
    std::copy_n(masks.holders, Width, holders);
    const Node added = from.vertices_;
    const Node at = extension.at;
    const std::size_t stride = Width + image_words(added);
    const std::size_t new_stride = Width + image_words(added + 1);
    const Word* const all_neighbours = from.graphs_.all_neighbours(run.graph);
    const std::size_t added_word = Width + added / 8;
    const unsigned added_shift = 8 * (added % 8);
    const std::size_t row_room = Width * kWordBits * new_stride + kSlack;
    Word* out = to.reserve(row_room);
    const Word* limit = to.rows_.get() + to.capacity_ - row_room;
    Word closed[SmallGraphs::kMostVertices / kWordBits] = {};
    std::size_t rows = 0;
    const Word* row = from.rows_.get() + run.start;
    for (std::size_t left = run.rows; left > 0 && rows <= most; --left, row += stride) {
      if (out > limit) {
        out = to.reserve(rows * new_stride + row_room) + rows * new_stride;
        limit = to.rows_.get() + to.capacity_ - row_room;
      }
      const std::size_t stem = images(row)[at];
      for (std::size_t word = 0; word < Width; ++word) {
        const Word free = neighbours[stem * Width + word] & holders[word] & ~row[word];
        for_each_bit(free, word * kWordBits, [&](std::uint32_t image) {
          copy_row(out, row, stride);
          out[word] = row[word] | bit_mask(image);
          out[added_word] = (row[added_word] & ((Word{1} << added_shift) - 1)) | Word{image} << added_shift;
          out += new_stride;
          ++rows;
          note_closings(row, stem, all_neighbours + image * Width, closed);
        });
      }
    }
    if (rows <= most) for_each_bit(BitsView(closed, Width), [&](Node node) { ++to.closings_[node]; });
    return rows;
  }

  static void note_closings(const Word* row, std::size_t stem, const Word* next_to, Word* closed) {
    for (std::size_t word = 0; word < Width; ++word) {
      const Word stem_bit = Width == 1 || stem / kWordBits == word ? bit_mask(stem) : 0;
      for_each_bit(next_to[word] & row[word] & ~stem_bit, word * kWordBits,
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
  for (const Run& run : parent.runs_) {
    if (within != nullptr && !test_bit(within, run.graph)) continue;
    const ExtensionMasks masks = finder[run.graph];
    if (!masks.possible) continue;
    const std::uint32_t width = graphs_.width(run.graph);
    const std::size_t rows = with_width<Kernel>(width, [&](auto kernel) {
      return grows ? kernel.grow(*this, parent, run, extension, masks, most)
                   : kernel.filter(*this, parent, run, extension, masks);
    });
    if (rows > most) {
      overflow.push_back(run.graph);
    } else if (rows > 0) {
      runs_.push_back({run.graph, static_cast<std::uint32_t>(rows), size_});
      size_ += rows * (width + image_words(vertices_));
    }
  }
}

Word* Occurrences::reserve(std::size_t words) {
  if (size_ + words > capacity_) {
    const std::size_t larger = std::max(size_ + words, 2 * capacity_);
    auto rows = std::make_unique_for_overwrite<Word[]>(larger);
    // Not just `size_` words: a run may be half written.
    if (capacity_ > 0) std::memcpy(rows.get(), rows_.get(), capacity_ * sizeof(Word));
    rows_ = std::move(rows);
    capacity_ = larger;
  }
  return rows_.get() + size_;
}

std::uint32_t Occurrences::screen(const Extension& extension, const Word* within, std::uint32_t floor,
                                  Word* marks) const {
  const auto is_within = [&](const Run& run) { return within == nullptr || test_bit(within, run.graph); };
  auto possible = static_cast<std::uint32_t>(std::ranges::count_if(runs_, is_within));
  const MaskFinder finder(graphs_, extension);
  for (auto run = runs_.begin(); run != runs_.end() && possible >= floor; ++run) {
    if (!is_within(*run)) continue;
    const ExtensionMasks masks = finder[run->graph];
    const auto admitted = [&](auto kernel) { return kernel.any_admits(*this, *run, extension, masks); };
    if (masks.possible && with_width<Kernel>(graphs_.width(run->graph), admitted)) {
      set_bit(marks, run->graph);
    } else {
      --possible;
    }
  }
  return possible;
}

void Occurrences::mark_graphs(Word* marks) const {
  for (const Run& run : runs_) set_bit(marks, run.graph);
}

}  // namespace adit::subgraphs
