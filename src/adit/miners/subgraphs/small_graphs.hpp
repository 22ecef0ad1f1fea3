#pragma once

#include <cstdint>
#include <vector>

#include "adit/kernels/bits.hpp"
#include "adit/miners/subgraphs/alphabet.hpp"

namespace adit::subgraphs {

/// The small graphs of a collection as bit masks, with which a few instructions extend an embedding.
class SmallGraphs {
 public:
  static constexpr std::size_t kMostVertices = 256;

  explicit SmallGraphs(const Alphabet& alphabet);
  SmallGraphs(const SmallGraphs&) = delete;
  SmallGraphs& operator=(const SmallGraphs&) = delete;

  /// The words in a set of the graph's vertices: 1, 2 or 4; or 0 if it is not small.
  [[nodiscard]] std::uint32_t width(std::uint32_t graph) const { return headers_[graph].width; }
  /// The vertices that hold `item`, or null if there are none.
  [[nodiscard]] const Word* holders(std::uint32_t graph, Item item) const {
    const Header& header = headers_[graph];
    return look_up(header, header.first_entry, header.item_count, ~item);
  }
  /// For each vertex, its neighbours by an edge of `kind`; or null if there are none.
  [[nodiscard]] const Word* neighbours(std::uint32_t graph, EdgeKind kind) const {
    const Header& header = headers_[graph];
    return look_up(header, header.first_entry + header.item_count, header.kind_count, kind);
  }
  /// The same by graph, which spares the search. Null for an item or a kind that few graphs have.
  [[nodiscard]] const Word* const* holders_by_graph(Item item) const { return column_at(item_columns_, item); }
  [[nodiscard]] const Word* const* neighbours_by_graph(EdgeKind kind) const { return column_at(kind_columns_, kind); }
  /// For each vertex, its neighbours of any kind.
  [[nodiscard]] const Word* all_neighbours(std::uint32_t graph) const { return followers(graph) + width(graph); }
  /// Twins have the same items and neighbours, and are numbered in a row. These come after a twin in the same word.
  [[nodiscard]] const Word* followers(std::uint32_t graph) const { return masks_.data() + headers_[graph].masks; }
  /// Whether any two vertices have more than one edge between them.
  [[nodiscard]] bool has_parallel_edges() const { return has_parallel_edges_; }

 private:
  struct Header {
    std::size_t masks = 0;
    std::size_t first_entry = 0;
    std::uint32_t item_count = 0;
    std::uint32_t kind_count = 0;
    std::uint32_t width = 0;
  };
  /// Ascending by key. Items are keyed by their complement, so that the commonest come first.
  struct Entry {
    std::uint32_t key;
    std::uint32_t offset;
  };

  [[nodiscard]] const Word* look_up(const Header& header, std::size_t first, std::size_t count,
                                    std::uint32_t key) const {
    const Entry* entry = entries_.data() + first;
    if (count == 0) return nullptr;
    for (; count > 1; count -= count / 2) entry += entry[count / 2].key <= key ? count / 2 : 0;
    return entry->key == key ? masks_.data() + header.masks + entry->offset : nullptr;
  }
  using Columns = std::vector<std::vector<const Word*>>;
  static const Word* const* column_at(const Columns& columns, std::size_t key) {
    return key < columns.size() && !columns[key].empty() ? columns[key].data() : nullptr;
  }
  [[nodiscard]] Columns common_columns(bool of_items) const;
  std::uint32_t add_entries(std::vector<std::uint32_t>& keys, const Header& header, std::size_t words_each);
  void add_graph(const Alphabet& alphabet, VertexId begin, VertexId end, const std::vector<EdgeKind>& kind_of_label);

  std::vector<Header> headers_;
  std::vector<Entry> entries_;
  Bits masks_;
  Columns item_columns_;
  Columns kind_columns_;
  bool has_parallel_edges_ = false;
};

}  // namespace adit::subgraphs
