#pragma once

// The kinds of pattern, with the fields of their JSON Lines. Ids, items and times are spelled as in the input.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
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
};

struct CliqueSet {
  static constexpr std::string_view kMiner = "cliques";
  std::vector<std::string> labels;
  /// The vertices that hold all the labels, in a clique or not.
  std::uint64_t vertex_count = 0;
  std::vector<std::vector<std::string>> cliques;
};

struct Evolution {
  static constexpr std::string_view kMiner = "recurrent";
  struct Member {
    std::string vertex;
    std::vector<std::string> items;
  };

  /// The steps at which it starts.
  std::vector<std::string> times;
  std::uint64_t support = 0;
  std::vector<std::string> core;
  std::vector<std::vector<Member>> steps;
};

struct CoEvolution {
  static constexpr std::string_view kMiner = "coevolution";
  std::vector<std::string> vertices;
  std::vector<std::string> times;
  /// Nodes of the hierarchy, each followed by + or -.
  std::vector<std::string> trends;
  std::uint64_t volume = 0;
  double purity = 0;
  /// Missing where no trend can be lifted.
  std::optional<double> gain;
};

struct CommunitySet {
  static constexpr std::string_view kMiner = "communities";
  std::vector<std::string> labels;
  /// The distinct vertices of the communities.
  std::uint64_t vertex_count = 0;
  std::vector<std::vector<std::string>> communities;
};

/// What `rank` adds to a subgraph, a clique set or a set of communities.
struct Surprise {
  /// A subgraph's support. For the others, the linked pairs among the vertices that hold all the labels.
  std::uint64_t measure = 0;
  /// Its mean in shuffles of the graph.
  double expected = 0;
  /// (measure + 1) / (expected + 1).
  double lift = 0;
};

}  // namespace adit
