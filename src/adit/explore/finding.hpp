#pragma once

#include <memory>
#include <string>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/inspect/results/parse.hpp"
#include "adit/rank/cover.hpp"

namespace adit::explore {

/// A pattern that may be shown.
struct Candidate {
  results::ParsedLine line;
  /// Its line of JSON Lines, without the line end.
  std::string json;
  /// Whether it is claimed to be more than chance would give.
  bool stands_out = false;
  std::string sentence;
  /// Its miner's options, in a command whose result holds it.
  std::vector<std::string> options;
  /// Its items or trends, ascending.
  std::vector<std::string> topics;
  rank::Cover cover;
  /// In a dynamic graph: those at which it starts.
  rank::Cover steps;
  /// Embeddings of a subgraph, end to end.
  std::vector<VertexId> examples;
};

/// The answers to one question, best first.
struct Lead {
  /// Why they are shown.
  std::string reason;
  std::vector<std::shared_ptr<const Candidate>> candidates;
};

struct Finding : Candidate {
  std::string reason;
  /// The whole of it, word by word.
  std::vector<std::string> command;
};

/// Up to `most` that differ from each other, from the leads in turn. If any stands out, all do.
std::vector<Finding> select_findings(std::vector<Lead> leads, std::size_t most, bool counts_graphs);

}  // namespace adit::explore
