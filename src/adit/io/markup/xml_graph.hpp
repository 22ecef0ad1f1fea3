#pragma once

#include <memory>

#include "adit/io/markup/markup_graph.hpp"
#include "adit/io/markup/xml.hpp"

namespace adit {

/// Reads GraphML or GEXF, whichever the root element is.
void read_xml_graph(const TextFile& file, Reading& reading);

/// The part of both that follows graphs, nodes and edges. A group's graph is part of the one around it.
class XmlGraphHandler : public XmlHandler {
 public:
  XmlGraphHandler(const TextFile& file, MarkupGraph& graph) : file_(file), graph_(graph) {}

 protected:
  void open_graph(const XmlTag& tag, Direction direction);
  /// For a node or an edge. `direction` is an edge's own.
  void open_element(const XmlTag& tag, Direction direction);
  void close_structure(std::string_view name);

  const TextFile& file_;
  MarkupGraph& graph_;
  /// Those that are open, innermost last.
  std::vector<Element> elements_;

 private:
  std::vector<Direction> directions_;
};

std::unique_ptr<XmlHandler> graphml_handler(const TextFile& file, MarkupGraph& graph);
std::unique_ptr<XmlHandler> gexf_handler(const TextFile& file, MarkupGraph& graph);

}  // namespace adit
