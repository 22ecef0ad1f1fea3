#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace adit {

/// How many shuffles had each count, in bars of one width.
struct Histogram {
  double least = 0;
  double width = 1;
  std::vector<std::uint64_t> counts{};
};

/// How a count compares with those in shuffles of the graph.
struct Test {
  double expected = 0;
  /// Missing if the shuffles all have one count.
  std::optional<double> z{};
  /// Two-sided: alone, and then among all the counts of the run.
  double p = 1;
  double adjusted_p = 1;
  /// It has no bars if no graph had a match, or in CSV.
  Histogram histogram{};
};

/// What the lines of `adit match` and `adit motifs` have in common.
struct Counted {
  /// From 1.
  std::uint64_t pattern = 0;
  /// As `adit match` takes it. Empty in a line that has only its pattern's number.
  std::string text{};
  /// Decimal digits, since it may pass 2^64. Empty in a list.
  std::string matches{};
  /// Set in a line for one graph of a collection, or for one vertex.
  std::optional<std::string> graph{};
  std::optional<std::string> vertex{};
  std::optional<Test> test{};
};

}  // namespace adit
