#include "adit/miners/subgraphs/shape.hpp"

namespace adit::subgraphs {
namespace {

bool reaches_all(const GivenShape& shape, Node start, bool along_arcs) {
  std::vector<bool> reached(shape.size(), false);
  reached[start] = true;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Arc& arc : shape.arcs) {
      if (reached[arc.source] == reached[arc.target] || (along_arcs && !reached[arc.source])) continue;
      reached[arc.source] = reached[arc.target] = grew = true;
    }
  }
  return std::find(reached.begin(), reached.end(), false) == reached.end();
}

}  // namespace

bool GivenShape::has(const Arc& arc) const {
  const Arc reversed{arc.target, arc.source, arc.tag};
  return std::ranges::any_of(arcs, [&](const Arc& own) { return own == arc || (!directed && own == reversed); });
}

bool GivenShape::is_connected() const { return size() > 0 && reaches_all(*this, 0, false); }

bool GivenShape::is_rooted() const {
  for (Node root = 0; root < size(); ++root) {
    if (reaches_all(*this, root, directed)) return true;
  }
  return false;
}

ShapeReader::ShapeReader(const Graph& graph)
    : directed_(graph.directed),
      items_("item", graph.item_names),
      labels_("edge label",
              graph.edge_labels.empty() ? Strings{{std::vector<std::uint64_t>{0, 0}}} : graph.label_names) {}

GivenShape ShapeReader::read(const Subgraph& pattern) const {
  GivenShape shape{directed_};
  for (const std::vector<std::string>& items : pattern.vertices) {
    if (items.empty()) throw Untrue("one of its vertices has no item");
    shape.items.push_back(items_.set_of(items));
  }
  for (const Subgraph::Edge& edge : pattern.edges) {
    const Arc arc{edge.source, edge.target, labels_.at(edge.label)};
    if (arc.source == arc.target) throw Untrue("it has a self-loop");
    if (shape.has(arc)) throw Untrue("it lists one edge twice");
    shape.arcs.push_back(arc);
  }
  if (!shape.is_connected()) throw Untrue("it is not connected");
  return shape;
}

}  // namespace adit::subgraphs
