// Counts the frequent subgraphs of each size. usage: count-shapes GRAPH SUPPORT

#include <adit/adit.hpp>
#include <iostream>
#include <map>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("give a graph and a support");
  const auto graph = adit::open_graph(argv[1]);
  const adit::Options options{{"min_support", argv[2]}, {"max_vertices", 4}};

  std::map<std::size_t, std::size_t> by_size;
  adit::mine<adit::Subgraph>(*graph, options,
                             [&](const adit::Subgraph& pattern) { ++by_size[pattern.vertices.size()]; });
  for (const auto& [size, count] : by_size) std::cout << count << " of size " << size << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
