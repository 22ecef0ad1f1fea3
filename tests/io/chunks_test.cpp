// Inputs of several chunks must give what adding their edges one by one gives, on any number of threads.
#include <random>

#include "adit/base/parallel.hpp"
#include "adit/graph/builder.hpp"
#include "adit/io/source/scan.hpp"
#include "scratch.hpp"

namespace adit {
namespace {

void expect_on_any_threads(const std::string& content, GraphBuilder builder, bool directed) {
  Notes notes;
  const std::uint64_t expected = graph_checksum(std::move(builder).finish(directed, notes));
  for (const std::size_t threads : {1, 4}) {
    with_threads(threads, [&] { EXPECT_EQ(graph_checksum(read_content(content).graph), expected) << threads; });
  }
}

TEST(Chunks, AnEdgeTableKeepsItsOrderAndItsQuotedLines) {
  std::mt19937 random(1);
  GraphBuilder builder;
  std::string content = "source,target,label\n";
  for (unsigned row = 1; content.size() < 5 * kChunkBytes; ++row) {
    const std::string source = std::to_string(random() % row);
    const std::string target = "vertex-" + std::to_string(random() % 5000);
    const std::string label = row % 7 == 0 ? "" : "1,2,3\n4,5,6\n" + std::to_string(row / 9000);
    content.append(source).append(",").append(target).append(",\"").append(label).append("\"\n");
    builder.add_edge({source, target, label});
  }
  expect_on_any_threads(content, std::move(builder), false);
}

TEST(Chunks, GspanEdgesStayInTheirGraphs) {
  std::mt19937 random(2);
  GraphBuilder builder;
  std::string content;
  while (content.size() < 4 * kChunkBytes) {
    const std::string name = std::to_string(builder.graph_count());
    const GraphId graph = builder.add_graph(name);
    content += "t # " + name + "\n";
    for (int vertex = 0; vertex < 300; ++vertex) {
      content.append("v ").append(std::to_string(vertex)).append(" ").append(name).append("\n");
      builder.add_item(builder.vertex(std::to_string(vertex), graph), name);
    }
    for (int edge = 0; edge < 4000; ++edge) {
      const std::string source = std::to_string(random() % 300);
      const std::string target = std::to_string(random() % 300);
      const std::string label = "label-" + std::to_string(graph / 8);
      content.append("e ").append(source).append(" ").append(target).append(" ").append(label).append("\n");
      builder.add_edge({source, target, label, graph});
    }
  }
  expect_on_any_threads(content, std::move(builder), false);
}

TEST(Chunks, TheFirstBadLineIsTheOneReported) {
  std::string good;
  for (int row = 0; row < 100'000; ++row) good += "1000,2000\n";
  Scratch folder;
  const std::string path = folder.write("input", good + "1\n" + good + "2\n" + good + "3\n");
  with_threads(4, [&] { EXPECT_TRUE(is_refused(path, "input:100001:")); });
}

}  // namespace
}  // namespace adit
