#pragma once

#include "adit/miners/parts/sentence.hpp"

namespace adit::explore {

/// A pattern that may be shown.
struct Candidate {
  Unpacked pattern;
  /// Whether it is claimed to be more than chance would give.
  bool stands_out = false;
  Sentence said;
  Cover cover;
  /// Embeddings of a subgraph, end to end.
  std::vector<VertexId> examples;
};

/// The answers to one question, best first.
struct Answers {
  /// Why they are shown.
  std::string reason;
  std::vector<std::shared_ptr<const Candidate>> candidates;
};

struct Finding : Candidate {
  std::string reason;
};

/// Up to `most` that differ from each other, from the lists in turn. If any stands out, all do.
std::vector<Finding> select_findings(std::vector<Answers> lists, std::size_t most, bool counts_graphs);

}  // namespace adit::explore
