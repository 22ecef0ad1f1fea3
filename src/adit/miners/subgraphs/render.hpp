#pragma once

#include <string>
#include <vector>

#include "adit/base/pen.hpp"
#include "adit/miners/common/names.hpp"
#include "adit/miners/subgraphs/alphabet.hpp"
#include "adit/miners/subgraphs/code.hpp"
#include "adit/miners/subgraphs/significance.hpp"

namespace adit::subgraphs {

/// Names, escaped once for the output's format.
struct Vocabulary {
  Vocabulary(const Alphabet& alphabet, Format output_format);

  Format format;
  ItemNames items;
  /// Empty for no label.
  std::vector<std::string> labels;
  std::vector<std::string> classes;
};

class Renderer {
 public:
  Renderer(const Vocabulary& vocabulary, const Params& params) : vocabulary_(vocabulary), params_(params) {}

  /// What a test adds to a pattern.
  struct Verdict {
    const Significance& significance;
    std::vector<std::uint32_t> by_class;
  };

  void emit(const Pattern& pattern, std::uint32_t support, Standing standing, Context& context,
            const Verdict* verdict = nullptr);
  /// For the progress line: the pattern whose count takes long, and a bound that excludes it.
  std::string hold_up(const Pattern& pattern);

 private:
  void arrange(const Pattern& pattern);
  void arrange_edges(const Pattern& pattern);
  void write_key(std::uint32_t support);
  void write_items(Pen& out, Node node, std::string_view separator) const;
  [[nodiscard]] std::string item_list(Node node, std::string_view separator) const;
  void write_json_vertices(std::string& json) const;
  void write_json_edges(std::string& json) const;
  void write_json_code(std::string& out) const;
  void write_jsonl(std::uint32_t support);
  void write_csv(std::uint32_t support);
  void write_text(std::uint32_t support, bool directed);
  void write_text_parts(bool directed);
  void write_lg(std::uint32_t support);
  void write_verdict(const Verdict& verdict);

  const Vocabulary& vocabulary_;
  const Params& params_;
  std::string key_;
  std::string text_;

  // The pattern as it is shown: items by name, arcs from their sources, and vertices in the code's order if any.
  Node size_ = 0;
  std::vector<ExtraItem> items_;
  std::vector<std::uint32_t> item_starts_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> edge_starts_;
  /// What its vertices and edges take together, in any format.
  std::size_t most_bytes_ = 0;
  std::vector<CodeTriple> code_;
  std::vector<Node> position_;
};

}  // namespace adit::subgraphs
