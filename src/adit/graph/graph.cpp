#include "adit/graph/graph.hpp"

#include <fmt/format.h>

#include "adit/base/checksum.hpp"

namespace adit {

std::uint64_t graph_checksum(const Graph& graph) {
  std::uint64_t sum = graph.directed ? 1 : 0;
  for_each_array(graph, [&](std::string_view path, const auto& array) {
    // Skipping what is absent lets the model gain arrays without changing the sums of older graphs.
    if (array.empty() || path.starts_with("graphs/classes")) return;
    sum = checksum({reinterpret_cast<const char*>(array.data()), array.size_bytes()}, checksum(path, sum));
  });
  return sum;
}

std::string checksum_text(const Graph& graph) { return fmt::format("{:016x}", graph_checksum(graph)); }

std::string classes_checksum_text(const Graph& graph) {
  std::uint64_t sum = 0;
  for (std::size_t member = 0; member < graph.graph_classes.size(); ++member)
    sum = checksum(graph.graph_classes[member], sum);
  return fmt::format("{:016x}", sum);
}

}  // namespace adit
