#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace adit {

struct Subgraph {
  static constexpr std::string_view kMiner = "subgraphs";
  struct Edge {
    /// Places in `vertices`.
    std::uint32_t source = 0;
    std::uint32_t target = 0;
    /// Empty for none.
    std::string label;
  };
  struct CodeTriple {
    std::uint32_t depth = 0;
    std::vector<std::string> items;
    std::uint32_t reference = 0;
  };

  /// Missing only where counting was skipped.
  std::optional<std::uint64_t> support;
  /// The items of each vertex.
  std::vector<std::vector<std::string>> vertices;
  std::vector<Edge> edges;
  /// Empty unless it was asked for.
  std::vector<CodeTriple> code{};
  /// Only from a test of significance: its support in each class. A p below the least double is zero.
  std::map<std::string, std::uint64_t> classes{};
  std::optional<double> p{};
  std::optional<double> adjusted_p{};

  /// As `adit match` takes it, and the same in every graph. Empty in a file of a release before 0.3.
  std::string text{};
  /// Empty unless it was asked for, and the items are elements.
  std::string smarts{};
};

}  // namespace adit
