#pragma once

#include <cstddef>
#include <cstdint>

namespace adit::subgraphs {

enum class Shape { rooted, connected };
enum class Keep { all, closed, maximal };

/// When one method gives way to another. These never change the result; tests shrink them to reach every path.
struct Tuning {
  /// A graph of a collection is searched, not listed, once a pattern has more embeddings in it.
  std::size_t most_listed = 8192;
  /// The placements that the search for one witness gets before it is put off.
  std::uint64_t first_budget = 512;
  /// The placements of a count between offers to share it with idle threads.
  std::uint64_t batch_placements = 8192;
  /// The placements that a count gets, for each value and vertex, before the sub-patterns are counted to help it.
  std::uint64_t patience = 4;
};

struct Params {
  std::uint32_t min_support = 1;
  Shape shape = Shape::rooted;
  std::uint32_t max_vertices = UINT32_MAX;
  std::uint32_t max_edges = UINT32_MAX;
  std::uint32_t max_items = UINT32_MAX;
  std::uint32_t min_vertices = 1;
  Keep keep = Keep::all;
  bool code = false;
  bool skip_support = false;
  Tuning tuning;
};

}  // namespace adit::subgraphs
