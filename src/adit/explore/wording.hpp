#pragma once

// Findings in plain words. Names are as the input has them, and whoever prints a sentence makes it printable.

#include <string>
#include <vector>

#include "adit/explore/workbench.hpp"

namespace adit::explore {

/// "a", "a and b", "a, b and c", or "a, b, c and 4 more".
std::string listed(const std::vector<std::string>& names, std::size_t most = 6);
std::string capitalised(std::string text);
/// Of the best linked few: "such as a, b and c", or all of them if they are few.
std::string such_as(const Graph& graph, std::vector<VertexId> vertices);

/// Of a subgraph or a set of labels: its items, ascending.
std::vector<std::string> topics_of(const results::ParsedLine& line);
/// Such as "a triangle of a, b and c".
std::string shape_of(const Subgraph& pattern, bool directed);
/// Sets the topics, sentence and options of a subgraph or a set of labels, whose miner had these `options`.
void describe_static(Candidate& candidate, const Graph& graph, const Words& options);

struct Turnout;
/// These set the sentence, the steps and the options but for filters; and an evolution's topics.
void describe_change(Candidate& candidate, const CoEvolution& pattern, const Turnout& turnout, const Graph& graph,
                     const naive::PatternNames& names);
void describe_change(Candidate& candidate, const Evolution& pattern, const Turnout& turnout, const Graph& graph,
                     const naive::PatternNames& names);

}  // namespace adit::explore
