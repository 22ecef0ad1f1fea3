// The parts that `match` and `motifs` share, for lines of their results.
#pragma once

#include "adit/miners/parts/drawing.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/miners/parts/question.hpp"

namespace adit {

/// The cover of a count is the vertices of its matches, or their graphs. That of any other line is what it names.
std::unique_ptr<Measure> counted_measure(const Graph& graph, const MinedWith& run, std::optional<Instant> within,
                                         LineReader read);

std::unique_ptr<Drawing> counted_drawing(const Graph& graph, const MinedWith& run, LineReader read);

}  // namespace adit
