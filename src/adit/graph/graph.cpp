#include "adit/graph/graph.hpp"

#include <fmt/format.h>

#include "adit/base/checksum.hpp"
#include "adit/graph/interner.hpp"

namespace adit {
namespace {

Strings names_told_apart(const Graph& graph) {
  Interner taken;
  std::vector<bool> is_shared;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const std::uint32_t name = taken.intern(graph.given_name(vertex));
    name < is_shared.size() ? void(is_shared[name] = true) : is_shared.push_back(false);
  }
  if (taken.size() == graph.vertex_count()) return {};
  StringList names;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    std::string name(graph.given_name(vertex));
    if (is_shared[taken.find(name)] && name != graph.vertex_ids[vertex]) {
      while (taken.find(name) != kAbsent) name += fmt::format(" ({})", graph.vertex_ids[vertex]);
      taken.insert(name);
    }
    names.push_back(name);
  }
  return std::move(names).freeze();
}

}  // namespace

std::string_view Graph::display_name(VertexId vertex) const {
  if (vertex_names.empty() || is_collection()) return given_name(vertex);
  std::call_once(distinct_names->once, [this] { distinct_names->names = names_told_apart(*this); });
  return distinct_names->names.empty() ? given_name(vertex) : distinct_names->names[vertex];
}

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
