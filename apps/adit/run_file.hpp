#pragma once

#include <string>
#include <vector>

#include "adit/engine/engine.hpp"
#include "adit/graph/graph.hpp"
#include "arguments.hpp"

namespace adit::cli {

struct PhaseTimes {
  double load = 0;
  double prepare = 0;
  double total = 0;
};

std::string checksum_text(const Graph& graph);

/// The contents of FILE.run.json, as docs/output.md describes them.
std::string run_json(const Arguments& arguments, const Graph& graph, const Outcome& outcome, const PhaseTimes& times);

/// Everything that the patterns and their text depend on. A checkpoint is resumed only if all of it matches.
std::vector<Setting> run_identity(const Arguments& arguments, const Graph& graph, std::string_view format);

}  // namespace adit::cli
