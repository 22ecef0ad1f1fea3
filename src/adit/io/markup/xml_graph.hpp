#pragma once

#include "adit/io/markup/markup_graph.hpp"
#include "adit/io/markup/xml.hpp"

namespace adit {

/// The part of the readers of GraphML and GEXF that follows graphs, nodes and edges. A group's graph is part of the one
/// around it.
class XmlGraphHandler : public XmlHandler {
 public:
  XmlGraphHandler(const TextFile& file, Reading& reading) : file_(file), graph_(file, reading) {}
  /// Throws InputError unless the first element is `root`.
  void read(std::string_view root);

 protected:
  void open_graph(const XmlTag& tag, Direction direction);
  /// For a node or an edge. `direction` is an edge's own.
  void open_element(const XmlTag& tag, Direction direction);
  void close_structure(std::string_view name);

  const TextFile& file_;
  MarkupGraph graph_;
  /// Those that are open, innermost last.
  std::vector<Element> elements_;

 private:
  std::vector<Direction> directions_;
};

}  // namespace adit
