#pragma once

#include <memory>
#include <span>
#include <vector>

#include "adit/base/shared_cache.hpp"
#include "adit/base/shelf.hpp"
#include "adit/kernels/vector_kernels.hpp"
#include "adit/miners/subgraphs/alphabet.hpp"

namespace adit::subgraphs {

/// A graph vertex, by its place among the holders of an item. Searches use these, so their sets are dense.
using Holder = std::uint32_t;

/// The edges of given kinds from the holders of one item to the holders of another.
struct Relation {
  [[nodiscard]] SortedIds row(Holder value) const {
    return {targets.data() + offsets[value], offsets[value + 1] - offsets[value]};
  }
  /// The row as a bit set, or null if it is too short to deserve one.
  [[nodiscard]] const Word* row_bits(Holder value) const {
    return offsets[value + 1] - offsets[value] >= hub_degree ? hub_bits.data() + hub_start[value] : nullptr;
  }
  [[nodiscard]] std::size_t memory() const { return sizeof(Relation) + own_bytes; }

  Array<std::uint32_t> offsets;
  Array<Holder> targets;
  /// The rows that are not empty, and the target of each that most rows share. That one seldom leaves a domain, so
  /// most rows need not be read, which in a dense graph would be a cache miss each.
  Array<Word> linked;
  Array<Holder> best;
  std::uint32_t hub_degree = UINT32_MAX;
  Array<std::uint32_t> hub_start;
  Array<Word> hub_bits;
  /// Zero if it is on the shelf.
  std::size_t own_bytes = 0;
};

/// Builds relations when they are first needed, and shares them among threads, and among the ranks of a node.
class Relations {
 public:
  Relations(const Alphabet& alphabet, std::size_t memory)
      : alphabet_(alphabet), relations_(memory - memory / 16, 1), co_holders_(memory / 16, 1) {}

  /// The pairs that are joined by an edge of each of `kinds`, which are ascending.
  std::shared_ptr<const Relation> get(Item from, Item to, std::span<const EdgeKind> kinds);
  /// Which holders of `item` hold `other` too.
  std::shared_ptr<const Bits> co_holders(Item item, Item other);

  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }

  /// Null if the process shares nothing.
  Shelf* shelf = nullptr;

 private:
  struct CoHolders : Bits {
    [[nodiscard]] std::size_t memory() const { return capacity() * sizeof(Word); }
  };

  Relation build(Item from, Item to, std::span<const EdgeKind> kinds);

  const Alphabet& alphabet_;
  SharedCache<Relation> relations_;
  SharedCache<CoHolders> co_holders_;
};

}  // namespace adit::subgraphs
