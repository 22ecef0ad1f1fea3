#pragma once

// A pattern in plain words. Names are as the input has them, and whoever prints a sentence makes it printable.

#include "adit/chance/evidence.hpp"
#include "adit/miners/parts/definition.hpp"
#include "adit/patterns/codec.hpp"
#include "adit/patterns/cover.hpp"

namespace adit {

/// What is known of a pattern beside its own fields.
struct Observations {
  std::optional<Surprise> surprise;
  std::uint64_t cover_size = 0;
  Comparison comparison;
  NameFilter filter;
};

struct Sentence {
  std::string text;
  /// The miner's, in a run whose result holds it.
  Settings settings;
  /// Its items or attributes, ascending.
  std::vector<std::string> topics;
  /// In a dynamic graph: those at which it starts.
  Cover steps;
};

std::string capitalised(std::string text);
/// Of the best linked few: "such as a, b and c", or all of them if they are few.
std::string such_as(const Graph& graph, Ids vertices);
/// "{a, b}".
std::string role_of(const std::vector<std::string>& items);
/// ", where chance gives 2 (lift 5)".
std::string against_chance(const Surprise& surprise);
/// Globs that match these names alone.
std::vector<std::string> globs_for(const std::vector<std::string>& names);

/// The start of a sentence on the holders of some labels, and its settings around `size`.
Sentence about_labels(const std::vector<std::string>& labels, const Observations& known, Settings::value_type size);

// Of a dynamic graph.
bool is_trend(std::string_view item);
/// "a rise in a and b, with a fall in c". Any other item stands as it is.
std::string changes_of(const std::vector<std::string>& items);
std::string when(const std::vector<std::string>& times, const Graph& graph);
std::string by_chance(const Comparison& comparison);

}  // namespace adit
