#pragma once

// One pattern can hold millions of cliques, found by many tasks. Each such task emits a piece of the list and a
// summary. Summaries sort first, so the writer knows whether a pattern is whole, and its hubs, before it writes any of
// it.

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

/// What one task found of a pattern.
struct Piece {
  Packer lists;
  std::uint64_t cliques = 0;
  std::vector<Membership> memberships;
};

class RecordWriter {
 public:
  RecordWriter(const ItemIndex& items, std::uint32_t min_cliques) : labels(items), min_cliques_(min_cliques) {}

  /// Sorts the patterns by most vertices, then by their labels' names.
  [[nodiscard]] std::string pattern_key(const LabelSet& set) const;
  /// For the progress line.
  [[nodiscard]] std::string described(const LabelSet& set) const;
  /// `piece` is what was found of `stretch`; the rest of that has gone to `successors` other tasks. It counts no
  /// pattern.
  void emit(const std::string& key, const CliqueStretch& stretch, Piece piece, std::size_t successors,
            Context& context) const;
  [[nodiscard]] std::unique_ptr<Filter> make_assembler() const;

  NameOrder labels;

 private:
  std::uint32_t min_cliques_;
};

}  // namespace adit::cliques
