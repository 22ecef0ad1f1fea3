#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "adit/miners/subgraphs/small_graphs.hpp"

namespace adit::subgraphs {

/// Every embedding of a pattern in the small graphs of a collection. An embedding is a row of words: the set of the
/// vertices that it uses, then each pattern vertex's image in a byte. Of the embeddings that differ only by swapping
/// twins of the graph, one is listed: that which takes them in ascending order.
class Occurrences {
 public:
  /// Of one vertex with `item`, in the graphs of `within`.
  Occurrences(const SmallGraphs& graphs, BitsView within, Item item);
  /// Of `parent` plus `extension`, in the graphs of `within` if that is given. Graphs with more than `most` embeddings
  /// go to `overflow` instead.
  Occurrences(const Occurrences& parent, const Extension& extension, const Word* within, std::size_t most,
              std::vector<std::uint32_t>& overflow);

  /// Marks the graphs, among `within` if that is given, where `extension` can be taken, and returns their number.
  /// Gives up, with a smaller number, once it cannot reach `floor`.
  std::uint32_t screen(const Extension& extension, const Word* within, std::uint32_t floor, Word* marks) const;

  [[nodiscard]] std::uint32_t graph_count() const { return static_cast<std::uint32_t>(runs_.size()); }
  [[nodiscard]] std::size_t words() const { return size_; }
  void mark_graphs(Word* marks) const;
  /// After a vertex extension: at most how many graphs allow a further edge between the new vertex and `node`.
  [[nodiscard]] std::uint32_t closings(Node node) const { return closings_[node]; }

 private:
  struct Run {
    std::uint32_t graph;
    std::uint32_t rows;
    std::size_t start;
  };
  template <std::size_t Width>
  struct Kernel;

  /// All, if `graphs` is null. It lasts until the thread's next call.
  [[nodiscard]] std::span<const Run* const> runs_within(const Word* graphs) const;
  /// Room for `words` more, after `size_`.
  Word* reserve(std::size_t words);

  const SmallGraphs& graphs_;
  Node vertices_ = 1;
  std::vector<Run> runs_;
  std::unique_ptr<Word[]> rows_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  std::vector<std::uint32_t> closings_;
};

}  // namespace adit::subgraphs
