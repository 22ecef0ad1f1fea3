#pragma once

#include "adit/miners/parts/drawing.hpp"
#include "adit/patterns/result.hpp"

namespace adit::report {

/// What a page shows of a pattern beside its own fields.
struct Remarks {
  /// The place in the file of an earlier pattern that it is a near-copy of.
  std::optional<std::size_t> original;
  /// Embeddings of a subgraph, end to end.
  std::vector<VertexId> examples;
  /// All the vertices of its matches, if those are known.
  std::vector<VertexId> cover;
};

struct Subject {
  const Graph& graph;
  std::string graph_name;
  const Result& file;
  std::string file_name;
  /// Empty if there is neither a pattern nor an account.
  std::string_view miner;
  std::function<std::unique_ptr<Drawing>()> make_drawing;
  /// What it shows of FILE.run.json, or "null".
  std::string account_json;
  /// For the commands that the page suggests.
  std::vector<std::string> options;
  /// Gets places in the file, ascending. It may leave out the last ones, if they would take too long.
  std::function<std::vector<Remarks>(std::span<const std::size_t>)> remark;
  /// Empty unless the pattern has one of its own.
  std::function<std::string(const Unpacked&)> command_of;
};

struct Page {
  std::string html;
  std::size_t patterns = 0;
};

/// One page that needs nothing else. Where the result is too large for it, it holds the first patterns and a spread of
/// the others: at most `most_patterns`, and fewer if they are large.
Page make_page(const Subject& subject, std::size_t most_patterns);

/// A page that is one drawing and its caption, to go inside another.
std::string make_drawing_page(const Graph& graph, const Unpacked& pattern, const Drawing& drawing,
                              std::uint64_t number);

}  // namespace adit::report
