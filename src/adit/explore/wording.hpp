// Parts of sentences. Names are as the input has them, and whoever prints a sentence makes it printable.
#pragma once

#include "adit/explore/finding.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"

namespace adit::explore {

std::string capitalised(std::string text);
std::string count_text(double count);
/// "18 times", "once" or "never".
std::string times_text(double count);
/// "67 of the 78", "all 78" or "none of the 78".
std::string part_of_whole(double part, double whole);
/// ", where chance gives 2.5".
std::string against(double expected);
/// The sentence that ends a claim.
std::string chance_means(std::string_view meaning, const Claim& claim);

/// "triangle {a} → {b} → {c} → back to the 1st". No other pattern reads the same.
std::string shape_in_words(const match::Pattern& pattern);
/// For one without items: "a → b, b ↔ c and a → c".
std::string links_in_words(const match::Pattern& pattern);

/// Of the best linked few: "such as a, b and c", or all of them if they are few.
std::string such_as(const Graph& graph, Ids vertices);
/// Steps of a dynamic graph, by the snapshots that they start at.
std::string when(const Graph& graph, const Ids& steps);

/// Globs that match these names alone.
std::vector<std::string> globs_for(const std::vector<std::string>& names);
Settings::value_type only(const std::vector<std::string>& names);

}  // namespace adit::explore
