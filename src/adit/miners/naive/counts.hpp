// Counts a written pattern's matches by ordinary backtracking. It checks `match` and `motifs`, and shares only the
// parser with them.
#pragma once

#include "adit/miners/parts/checker.hpp"
#include "adit/miners/parts/question.hpp"

namespace adit::naive {

/// `check_more` refutes what only one of the two claims of a line.
std::unique_ptr<Checker> count_checker(const Graph& graph, const MinedWith& claim, const Question& question,
                                       LineReader read, std::function<void(const AnyPattern&)> check_more = {});

}  // namespace adit::naive
