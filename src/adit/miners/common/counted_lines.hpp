// The fields that the lines of `match` and `motifs` share.
#pragma once

#include "adit/match/answers.hpp"
#include "adit/patterns/codec.hpp"

namespace adit {

inline constexpr FieldName kCountedFields[] = {{"pattern"},
                                               {.name = "text", .is_text = true},
                                               {.name = "graph", .is_text = true},
                                               {.name = "vertex", .is_text = true},
                                               {"matches"},
                                               {"support"},
                                               {"vertices"},
                                               {"edges"},
                                               {.name = "smarts", .is_text = true},
                                               {"expected"},
                                               {"z"},
                                               {"p"},
                                               {"adjusted_p"},
                                               {"times"},
                                               {"histogram"}};

/// Begins a line. An empty `text` is left out.
Packer& begin_line(Packer& out, std::size_t pattern, std::string_view text = {});
void pack_matches(Packer& out, const match::Count& matches);
void pack_test(Packer& out, const Test& test);

/// A line for each vertex, or else each graph, that is a key of its tallies.
void write_tallies(std::size_t pattern, std::string_view text, const match::Answer& answer, bool are_vertices,
                   const Graph& graph, Sink& sink);

void write_counted(const Fields& line, const Renderer& names, Pen& out);
Counted read_counted(const Fields& line);
/// It has no bars if the line has none.
Histogram read_histogram(const Fields& line);
/// The field of a JSON object, after a comma. Empty if it has no bars.
std::string histogram_field(const Histogram& bars);

}  // namespace adit
