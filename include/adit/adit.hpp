#pragma once

// Adit as a library: load a graph, and mine it on this process's threads. Each option means what the command line's
// does. Bad input or options throw std::runtime_error, whose message gives the cause and the remedy.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "adit/patterns.hpp"

#define ADIT_PUBLIC __attribute__((visibility("default")))

namespace adit {

struct Graph;

struct LoadOptions {
  /// By default, as the input says.
  std::optional<bool> directed;
  /// Paths, if the input lacks these tables.
  std::string vertices;
  std::string hierarchy;
};

/// Reads any form that the program does. Load one graph at a time, as HDF5 may not be safe across threads.
ADIT_PUBLIC std::shared_ptr<const Graph> load_graph(const std::string& path, const LoadOptions& options = {});

struct RunOptions {
  /// Globs.
  std::vector<std::string> only;
  std::vector<std::string> exclude;
  /// Display names in place of ids.
  bool names = false;
  /// By default, the CPUs that the process may use.
  std::optional<std::uint32_t> threads;
  std::optional<double> time_limit_seconds;
  std::optional<std::uint64_t> max_patterns;
};

struct RunSummary {
  std::uint64_t patterns = 0;
  /// False if a limit stopped the search.
  bool complete = false;
};

struct SubgraphOptions {
  /// Vertices of one graph, or graphs of a collection. It must be set.
  std::uint32_t min_support = 0;
  /// Any weakly connected pattern, rather than the rooted ones.
  bool connected = false;
  std::optional<std::uint32_t> max_vertices;
  std::optional<std::uint32_t> max_edges;
  std::optional<std::uint32_t> max_items;
  std::uint32_t min_vertices = 1;
  bool closed = false;
  bool maximal = false;
};

struct CliqueOptions {
  std::uint32_t min_labels = 1;
  std::uint32_t min_cliques = 2;
  std::uint32_t min_clique_size = 3;
  bool all_cliques = false;
};

// Below, a double stands for the shortest decimal that gives it: 1.1 is exactly 11/10.

struct RecurrentOptions {
  std::uint32_t min_support = 2;
  std::uint32_t min_vertices = 2;
  std::uint32_t min_common = 1;
  /// The edges may differ from one occurrence to the next.
  bool connected_at_each = false;
  bool steady = false;
  std::vector<std::string> categorical;
  bool drop_suffixes = false;
  double tolerance = 0;
};

struct CoEvolutionOptions {
  std::uint32_t min_vertices = 2;
  std::uint32_t min_times = 1;
  std::uint32_t min_attributes = 1;
  std::uint64_t min_volume = 1;
  double min_purity = 0.75;
  double min_gain = 1.1;
  std::optional<std::uint32_t> max_diameter;
  bool keep_general = false;
  double tolerance = 0;
};

// Once the search ends, `take` gets the patterns one at a time, in the program's order. What it throws is passed on.

ADIT_PUBLIC RunSummary mine_subgraphs(const Graph& graph, const SubgraphOptions& options,
                                      const std::function<void(const Subgraph&)>& take, const RunOptions& run = {});
ADIT_PUBLIC RunSummary mine_cliques(const Graph& graph, const CliqueOptions& options,
                                    const std::function<void(const CliqueSet&)>& take, const RunOptions& run = {});
ADIT_PUBLIC RunSummary mine_recurrent(const Graph& graph, const RecurrentOptions& options,
                                      const std::function<void(const Evolution&)>& take, const RunOptions& run = {});
ADIT_PUBLIC RunSummary mine_coevolution(const Graph& graph, const CoEvolutionOptions& options,
                                        const std::function<void(const CoEvolution&)>& take,
                                        const RunOptions& run = {});

}  // namespace adit

#undef ADIT_PUBLIC
