#include "adit/inspect/naive/directory.hpp"

#include <fmt/format.h>

#include <iterator>

#include "adit/base/text.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::naive {

Ids common(const Ids& a, const Ids& b) {
  Ids both;
  std::ranges::set_intersection(a, b, std::back_inserter(both));
  return both;
}

Ids distinct(Ids ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

Directory::Directory(std::string_view kind, const Strings& names) : kind_(kind) {
  for (std::size_t i = 0; i < names.size(); ++i) add(names[i]);
}

Directory Directory::of_vertices(const Graph& graph, bool by_display_name) {
  Directory directory("vertex");
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    directory.add(by_display_name ? graph.display_name(vertex) : graph.vertex_ids[vertex]);
  }
  return directory;
}

std::uint32_t Directory::at(std::string_view name) const {
  const std::uint32_t place = names_.find(name);
  if (place == kAbsent) throw results::Untrue(fmt::format("the graph has no {} {}", kind_, excerpt(name)));
  return place;
}

Ids Directory::set_of(const std::vector<std::string>& names) const {
  Ids ids;
  for (const std::string& name : names) ids.push_back(at(name));
  ids = distinct(std::move(ids));
  if (ids.size() < names.size()) throw results::Untrue(fmt::format("it lists one {} twice", kind_));
  return ids;
}

}  // namespace adit::naive
