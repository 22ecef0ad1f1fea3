#pragma once

// One pattern can hold millions of cliques, found by many tasks. Each such task emits a piece of the text and a
// summary. Summaries sort first, so the root knows whether a pattern is whole, and its hubs, before it writes any of
// it.

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/kernels/maximal_cliques.hpp"
#include "adit/miners/cliques/label_sets.hpp"
#include "adit/miners/common/names.hpp"

namespace adit::cliques {

struct Membership {
  VertexId vertex = 0;
  std::uint64_t cliques = 0;
};

/// What one task found of a pattern.
struct Piece {
  /// Each clique comes after a separator.
  std::string text;
  std::uint64_t cliques = 0;
  /// Left empty unless the format shows hubs.
  std::vector<Membership> memberships;
};

class Renderer {
 public:
  Renderer(const Graph& graph, const ItemIndex& items, std::uint32_t min_cliques, const MinerSetup& setup);

  [[nodiscard]] bool shows_hubs() const { return format_ != Format::jsonl; }
  /// Sorts the patterns by most vertices, then by their labels' names.
  [[nodiscard]] std::string pattern_key(const LabelSet& set) const;
  /// For the progress line.
  [[nodiscard]] std::string described(const LabelSet& set) const;
  void append_clique(std::string& text, std::span<const VertexId> clique) const;

  /// `piece` is what was found of `stretch`; the rest of that has gone to `successors` other tasks. It counts no
  /// pattern.
  void emit(const std::string& key, const CliqueStretch& stretch, Piece piece, std::size_t successors,
            Context& context) const;
  [[nodiscard]] std::unique_ptr<Filter> make_assembler() const;

 private:
  class Assembler;

  [[nodiscard]] std::string opening(std::string_view key, Piece totals) const;
  [[nodiscard]] std::string_view closing() const;

  std::uint32_t min_cliques_;
  Format format_;
  Strings vertices_;
  ItemNames labels_;
};

}  // namespace adit::cliques
