#include "adit/graph/indexes/names.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"

namespace adit {

const Strings& display_names(const Graph& graph) {
  if (graph.vertex_names.empty()) return graph.vertex_ids;
  return graph.indexes->get(IndexCache::display_names, [&] {
    Interner taken;
    std::vector<bool> is_shared;
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const std::uint32_t name = taken.intern(graph.given_name(vertex));
      name < is_shared.size() ? void(is_shared[name] = !graph.is_collection()) : is_shared.push_back(false);
    }
    if (taken.size() == graph.vertex_count()) return std::move(taken).freeze();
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
  });
}

Directory::Directory(std::string_view kind, const Strings& names) : kind_(kind) {
  for (std::size_t i = 0; i < names.size(); ++i) names_.insert(names[i]);
}

std::uint32_t Directory::at(std::string_view name) const {
  const std::uint32_t place = names_.find(name);
  if (place == kAbsent) throw Untrue(fmt::format("the graph has no {} {}", kind_, excerpt(name)));
  return place;
}

Ids Directory::set_of(const std::vector<std::string>& names) const {
  Ids ids;
  for (const std::string& name : names) ids.push_back(at(name));
  ids = distinct(std::move(ids));
  if (ids.size() < names.size()) throw Untrue(fmt::format("it lists one {} twice", kind_));
  return ids;
}

const Directory& PatternNames::directory() const {
  return graph_.indexes->get(display_ ? IndexCache::vertices_by_name : IndexCache::vertices_by_id,
                             [&] { return Directory("vertex", vertex_names(graph_, display_)); });
}

Ids PatternNames::vertices(const std::vector<std::string>& names) const {
  if (names.empty()) throw Untrue("it has an empty set of vertices");
  return directory().set_of(names);
}

std::vector<Ids> PatternNames::groups(const std::vector<std::vector<std::string>>& names) const {
  if (names.empty()) throw Untrue("it has no group of vertices");
  std::vector<Ids> all(names.size());
  std::ranges::transform(names, all.begin(), [&](const auto& group) { return vertices(group); });
  return all;
}

Ids PatternNames::times(const std::vector<std::string>& names, std::size_t span) const {
  if (names.empty()) throw Untrue("it has no time");
  Ids found = times_.set_of(names);
  if (found.back() + span > graph_.snapshots.times.size()) throw Untrue("it goes on past the last step");
  return found;
}

std::string first_few(const Graph& graph, const Ids& vertices) {
  std::vector<std::string_view> ids;
  for (const VertexId vertex : vertices) ids.push_back(graph.vertex_ids[vertex]);
  return first_few(ids);
}

}  // namespace adit
