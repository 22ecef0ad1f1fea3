// The patterns of `adit match`: its operands, or those of a result.
#pragma once

#include "adit/base/diagnostic.hpp"
#include "adit/options/arguments.hpp"
#include "adit/patterns/result.hpp"

namespace adit::commands {

/// Refuses what it can before the graph is read.
void check_written_patterns(const Arguments& arguments, bool has_result);

/// Their texts. `held` stands in for the file of `patterns`. Warns of each item and label that the graph lacks.
std::vector<std::string> given_patterns(const Arguments& arguments, const Graph& graph, const HeldResult* held,
                                        const std::function<void(const Diagnostic&)>& note);

}  // namespace adit::commands
