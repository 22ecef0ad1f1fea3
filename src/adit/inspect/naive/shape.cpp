#include "adit/inspect/naive/shape.hpp"

#include "adit/inspect/results/parse.hpp"

namespace adit::naive {
namespace {

bool reaches_all(const Shape& shape, Node start, bool along_arcs) {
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

bool Shape::has(const Arc& arc) const {
  const Arc reversed{arc.target, arc.source, arc.tag};
  return std::ranges::any_of(arcs, [&](const Arc& own) { return own == arc || (!directed && own == reversed); });
}

bool Shape::is_connected() const { return size() > 0 && reaches_all(*this, 0, false); }

bool Shape::is_rooted() const {
  for (Node root = 0; root < size(); ++root) {
    if (reaches_all(*this, root, directed)) return true;
  }
  return false;
}

ShapeReader::ShapeReader(const Graph& graph)
    : directed_(graph.directed), items_("item", graph.item_names), labels_("edge label") {
  if (graph.edge_labels.empty()) {
    labels_.add("");
  } else {
    labels_ = Directory("edge label", graph.label_names);
  }
}

Shape ShapeReader::read(const Subgraph& pattern) const {
  Shape shape{directed_};
  for (const std::vector<std::string>& items : pattern.vertices) {
    if (items.empty()) throw results::Untrue("one of its vertices has no item");
    shape.items.push_back(items_.set_of(items));
  }
  for (const Subgraph::Edge& edge : pattern.edges) {
    const Arc arc{edge.source, edge.target, labels_.at(edge.label)};
    if (arc.source == arc.target) throw results::Untrue("it has a self-loop");
    if (shape.has(arc)) throw results::Untrue("it lists one edge twice");
    shape.arcs.push_back(arc);
  }
  if (!shape.is_connected()) throw results::Untrue("it is not connected");
  return shape;
}

}  // namespace adit::naive
