#pragma once

// One pattern can hold millions of cliques, found by many tasks. Each emits its pieces of the list, and hands a tally
// up to the last, which emits the head and the end. So any thread can write any stretch of a finished pattern.

#include "adit/kernels/maximal_cliques.hpp"
#include "adit/miners/cliques/label_sets.hpp"
#include "adit/patterns/codec.hpp"

namespace adit::cliques {

struct Membership {
  VertexId vertex = 0;
  std::uint64_t cliques = 0;
};

/// The five or fewer vertices that are in the most cliques, and in more than one.
std::vector<Membership> hubs_of(const std::vector<Ids>& cliques);

/// Some cliques, packed, with the key that puts them in order.
struct Piece {
  std::string position;
  std::string lists;
  std::uint64_t cliques = 0;
};

/// What has been found of a pattern in some stretch of its search.
struct Tally {
  static Tally from(std::span<const std::uint32_t> words);
  [[nodiscard]] std::vector<std::uint32_t> words() const;

  std::uint64_t cliques = 0;
  /// By ascending vertex.
  std::vector<Membership> memberships;
  /// The first κ or more cliques are held back: the head needs one, and with fewer there is no pattern.
  std::vector<Piece> held;
};

class RecordWriter {
 public:
  RecordWriter(const ItemIndex& items, std::uint32_t min_cliques) : labels(items), min_cliques_(min_cliques) {}

  /// Sorts the patterns by most vertices, then by their labels' names.
  [[nodiscard]] std::string pattern_key(const LabelSet& set) const;
  /// For the progress line.
  [[nodiscard]] std::string described(const LabelSet& set) const;
  /// Adds the cliques that come next to `tally`, or emits them.
  void add(const std::string& key, Piece piece, Tally& tally, Context& context) const;
  /// Of stretches that follow each other.
  [[nodiscard]] Tally pooled(const std::string& key, std::vector<Tally> parts, Context& context) const;
  /// For the tally of a whole pattern, which it does not count.
  void finish(const std::string& key, Tally tally, Context& context) const;
  [[nodiscard]] std::unique_ptr<Filter> make_assembler() const;

  NameOrder labels;

 private:
  std::uint32_t min_cliques_;
};

}  // namespace adit::cliques
