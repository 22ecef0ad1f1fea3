#pragma once

// One name in several spellings. A number's spellings are united only where two of them meet, so that a lone one stays
// as it was typed. Unicode's forms need nothing here, as NameInterner gives them one number.

#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"
#include "adit/io/reading.hpp"

namespace adit {

/// For ids such as 1 and 1.0. Throws InputError unless the ids show that both are one vertex.
void unite_number_ids(Reading& reading);

/// The same within each column of items, and among labels and graphs, which are united if all their values are numbers.
void unite_number_values(Graph& graph, Reading& reading);

/// For the numeric attributes of a dynamic graph that a miner is to read as text. Returns whether any changed.
bool unite_number_categories(Graph& graph, const std::vector<std::string>& attributes, Notes& notes);

void warn_of_case_among(const Strings& names, std::string_view what, Notes& notes);
void warn_of_case(const Graph& graph, Notes& notes);

}  // namespace adit
