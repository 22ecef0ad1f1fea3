#include "adit/io/markup/xml_graph.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"

namespace adit {
void XmlGraphHandler::read(std::string_view root) {
  const std::string_view found = xml_root(file_.text());
  if (!found.empty() && found != root) {
    file_.fail(found.data(), fmt::format("this XML starts with {}, so it is neither GraphML nor GEXF", excerpt(found)),
               "export the graph as one of those");
  }
  parse_xml(file_, *this);
  graph_.finish();
}

void XmlGraphHandler::open_graph(const XmlTag& tag, Direction direction) {
  if (directions_.empty()) {
    graph_.open_graph(tag["id"]);
  } else if (direction == Direction::kUnstated) {
    direction = directions_.back();
  }
  directions_.push_back(direction);
}

void XmlGraphHandler::open_element(const XmlTag& tag, Direction direction) {
  if (directions_.empty())
    file_.fail(tag.at, fmt::format("this {} is outside any graph", tag.name), "move it into one");
  const bool is_edge = tag.name == "edge";
  if (!is_edge && !elements_.empty()) graph_.ignore("the nesting of nodes: a group is a vertex like its members");
  elements_.push_back({tag.at, is_edge, std::string(tag[is_edge ? "source" : "id"]), std::string(tag["target"]),
                       std::string(tag["label"]), direction == Direction::kUnstated ? directions_.back() : direction});
  if (!is_edge) graph_.declare(elements_.back());
}

void XmlGraphHandler::close_structure(std::string_view name) {
  if (name == "node" || name == "edge") {
    graph_.add(std::move(elements_.back()));
    elements_.pop_back();
  } else if (name == "graph") {
    if (directions_.size() == 1) graph_.close_graph(directions_.back());
    directions_.pop_back();
  }
}

}  // namespace adit
