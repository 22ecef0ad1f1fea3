#pragma once

// Bron–Kerbosch with pivots, in degeneracy order. A clique is found from its first vertex, among that vertex's later
// neighbours. In a sparse graph these are few, so they are renumbered and a set of them is often a single word.
// An excluded vertex matters only through the candidates that it is next to, so it is kept as that set alone.

#include <cstdint>
#include <span>
#include <vector>

#include "adit/kernels/adjacency.hpp"

namespace adit {

/// A stretch of the search: follow `path`, which starts with a first vertex, then take the branches [begin, end).
/// Stretches that do not overlap come in the order of `path` followed by `begin`.
struct CliqueStretch {
  std::vector<std::uint32_t> path;
  std::uint32_t begin = 0;
  std::uint32_t end = UINT32_MAX;

  void fields(auto& io) { io(path, begin, end); }
};

class CliqueVisitor {
 public:
  virtual ~CliqueVisitor() = default;
  /// Return true to pause.
  virtual bool visit(std::span<const std::uint32_t> clique) = 0;
  /// Asked every few microseconds.
  virtual bool should_pause() = 0;
};

/// Reusable scratch space for one thread.
class CliqueSearch {
 public:
  /// Visits the stretch's maximal cliques of `least_size` or more. After a pause, returns the stretches left.
  std::vector<CliqueStretch> run(const OrderedGraph& graph, std::uint32_t least_size, const CliqueStretch& stretch,
                                 CliqueVisitor& visitor);

 private:
  template <std::size_t Width>
  class Neighbourhood;

  void search_from(std::uint32_t first);

  const OrderedGraph* graph_ = nullptr;
  const CliqueStretch* stretch_ = nullptr;
  CliqueVisitor* visitor_ = nullptr;
  std::uint32_t least_size_ = 1;
  bool paused_ = false;
  std::uint32_t calls_ = 0;
  std::vector<CliqueStretch> left_;

  /// For each vertex, its place among the first vertex's later neighbours, from 1; or 0.
  std::vector<std::uint32_t> slot_;
  std::vector<std::uint32_t> later_;
  std::vector<std::uint32_t> earlier_;
  std::vector<std::uint32_t> gathered_;
  std::vector<std::uint32_t> clique_;
  std::vector<std::uint32_t> path_;
  Bits rows_;
  Bits excluded_;
  Bits sets_;
};

}  // namespace adit
