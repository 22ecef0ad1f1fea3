#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/base/fraction.hpp"
#include "adit/graph/graph.hpp"

namespace adit::generate {

/// What every kind of graph takes.
struct Recipe {
  Fraction scale{1};
  std::uint64_t seed = 1;
  /// Patterns of each kind.
  std::uint32_t planted = 1;
};

struct Planted {
  /// The command that finds this pattern and no other.
  std::string miner;
  /// Names and values; a flag has none.
  std::vector<std::pair<std::string, std::string>> options;
  std::string description;
  /// A JSON object, with fields as the miner writes them.
  std::string json;
};

struct Generated {
  Graph graph;
  std::vector<Planted> planted;
  Notes notes;
};

// Each gives one graph for given arguments, whatever the machine and the threads.
// They throw InputError if no such graph exists, and SystemError if making and saving it would not fit in memory.

/// `degree` is arcs a vertex. By default it is that of Google+, or less in a graph too small for it.
Generated social(const Recipe& recipe, std::optional<Fraction> degree);

/// The size of each graph, and the distinct items of them all.
struct TransactionShape {
  std::uint32_t vertices = 1000;
  std::uint32_t arcs = 5000;
  std::uint32_t items = 1000;
};
Generated transactions(const Recipe& recipe, const TransactionShape& shape);

Generated dynamic(const Recipe& recipe, std::uint32_t times, std::uint32_t attributes);

}  // namespace adit::generate
