#pragma once

#include "adit/match/canonical_text.hpp"
#include "adit/miners/subgraphs/alphabet.hpp"
#include "adit/miners/subgraphs/code.hpp"
#include "adit/miners/subgraphs/significance.hpp"
#include "adit/patterns/packed.hpp"

namespace adit::subgraphs {

/// The items by name, then the labels, then any classes.
struct Words {
  Words(const Alphabet& alphabet, bool wants_text);

  NameOrder items;
  /// By label: its word, or zero for no label.
  std::vector<std::uint32_t> labels;
  std::uint32_t first_class = 0;
  StringList all;
  /// By the alphabet's numbers. Nothing if no text is wanted.
  std::optional<match::Spelling> spelling;
};

/// For one thread.
class RecordWriter {
 public:
  RecordWriter(const Words& words, const Params& params);

  /// What a test adds to a pattern.
  struct Verdict {
    const Significance& significance;
    std::vector<std::uint32_t> by_class;
  };

  void emit(const Pattern& pattern, std::uint32_t support, Grade grade, Context& context,
            const Verdict* verdict = nullptr);
  /// For the progress line: the pattern whose count takes long, and a bound that excludes it.
  std::string hold_up(const Pattern& pattern);

 private:
  void arrange(const Pattern& pattern);
  void arrange_edges(const Pattern& pattern);
  void write_key(const Pattern& pattern, std::uint32_t support, bool is_tested);
  void pack(std::uint32_t support);

  const Words& words_;
  const Params& params_;
  Pen key_;
  Packer out_;
  match::CanonicalText text_;

  // The pattern as it is shown: items by name, arcs from their sources, and vertices in the code's order if any.
  Node size_ = 0;
  std::vector<ExtraItem> items_;
  std::vector<std::uint32_t> item_starts_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> edge_starts_;
  std::vector<CodeTriple> code_;
  std::vector<Node> position_;
};

}  // namespace adit::subgraphs
