// Counts a graph's maximal cliques on one thread, and prints the count and the seconds. The time covers the ordering
// and the enumeration, and every clique is handed over whole; it leaves out reading the graph.

#include <fmt/format.h>

#include <stdexcept>

#include "adit/base/stopwatch.hpp"
#include "adit/io/read_graph.hpp"
#include "adit/kernels/maximal_cliques.hpp"

namespace {

struct CliqueCount : adit::CliqueVisitor {
  bool visit(std::span<const std::uint32_t> /*clique*/) override {
    ++cliques;
    return false;
  }
  bool should_pause() override { return false; }

  std::uint64_t cliques = 0;
};

void measure(const std::string& path) {
  const adit::Graph graph = adit::read_graph(path).graph;
  const adit::Adjacency edges = adit::symmetrised(graph.edges);
  const adit::Stopwatch watch;
  CliqueCount count;
  adit::CliqueSearch().run(adit::in_degeneracy_order(edges).graph, 1, {}, count);
  fmt::print("{} {:.6f}\n", count.cliques, watch.seconds());
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: clique_kernel GRAPH");
  measure(argv[1]);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
