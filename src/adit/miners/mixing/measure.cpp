#include "adit/miners/parts/measure.hpp"
#include "adit/miners/mixing/definition.hpp"

namespace adit::mixing {
namespace {

/// A table lies where its values are held.
class MixingMeasure : public Measure {
 public:
  using Measure::Measure;

  [[nodiscard]] Prepared prepare(const AnyPattern& pattern) const override {
    std::vector<std::uint64_t> members;
    for (const occurrences::Role& role : roles_of(as<Mixing>(pattern))) {
      for (const VertexId vertex : role.vertices)
        members.push_back(graph_.is_collection() ? graph_.graph_of(vertex) : vertex);
    }
    return {.cover = Cover::of_members(std::move(members))};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& pattern,
                                          const occurrences::Request& request) const override {
    const std::vector<occurrences::Role> roles = roles_of(as<Mixing>(pattern));
    occurrences::Found found{"values"};
    for (std::uint32_t member = 0; member < graph_.graph_count(); ++member) {
      occurrences::Place place{graph_.is_collection() ? std::optional(member) : std::nullopt};
      for (const auto& [title, vertices] : roles) {
        const Ids own(std::ranges::lower_bound(vertices, graph_.first_vertex(member)),
                      std::ranges::lower_bound(vertices, graph_.first_vertex(member + 1)));
        place.roles.push_back({title, own}), place.vertices.insert(place.vertices.end(), own.begin(), own.end());
      }
      place.vertices = distinct(std::move(place.vertices));
      if (request.wants_edges) found.add_edges_among(graph_, place.vertices, 0);
      if (!place.vertices.empty()) found.places.push_back(std::move(place));
    }
    return found;
  }

 private:
  [[nodiscard]] std::vector<occurrences::Role> roles_of(const Mixing& table) const {
    std::vector<occurrences::Role> roles;
    Ids places(graph_.item_names.size(), kAbsent);
    for (const std::string& value : values_in(table))
      places[items_.at(table.item(value))] = static_cast<std::uint32_t>(roles.size()),
      roles.push_back({table.item(value)});
    for (VertexId vertex = 0; vertex < graph_.items.size(); ++vertex) {
      for (const ItemId item : graph_.items[vertex]) {
        if (places[item] != kAbsent) roles[places[item]].vertices.push_back(vertex);
      }
    }
    return roles;
  }

  Directory items_{"item", graph_.item_names};
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<MixingMeasure>(graph, run);
}

}  // namespace adit::mixing
