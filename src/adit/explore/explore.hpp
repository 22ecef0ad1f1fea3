#pragma once

// A first look at a graph, with no threshold. Which patterns it looks at and shows is a heuristic, and depends on how
// far the time reaches. Each is mined by an ordinary run, so its numbers are exact.

#include <string>
#include <vector>

#include "adit/explore/finding.hpp"
#include "adit/options/arguments.hpp"
#include "adit/run/door.hpp"

namespace adit::explore {

/// Its `run` is left to each door.
Command command();

struct Exploration {
  /// To the --output of `arguments`, or to standard output.
  void write(const Arguments& arguments, const run::Door& door) const;
  [[nodiscard]] std::string as_text() const;
  [[nodiscard]] std::string as_json_lines() const;
  [[nodiscard]] std::string as_page() const;

  /// With its measurements in ranges.
  Graph graph;
  std::vector<Finding> findings;
  /// Whole sentences: the verdict, then what was done.
  std::vector<std::string> remarks;
  /// By the user. The time limit is no stop.
  bool was_stopped = false;
  /// That, or a search has failed.
  bool is_partial = false;
};

/// Explores `loaded`, or else the first operand. If `writes`, the findings go to --output or standard output, even if a
/// search has outgrown the memory, which is then thrown.
Exploration explore(Arguments arguments, const run::Door& door, const Graph* loaded, bool writes);

}  // namespace adit::explore
