#include "adit/io/markup/xml_graph.hpp"

namespace adit {
namespace {

class GexfHandler : public XmlGraphHandler {
 public:
  using XmlGraphHandler::XmlGraphHandler;

  void open(const XmlTag& tag) override {
    if (tag.name == "graph") {
      const Direction stated = direction_named(tag["defaultedgetype"]);
      open_graph(tag, stated == Direction::kUnstated ? Direction::kUndirected : stated);
    } else if (tag.name == "attributes") {
      of_edges_ = tag["class"] == "edge";
    } else if (tag.name == "attribute") {
      declared_ = &graph_.key(of_edges_, tag.at, tag["id"], tag["title"]);
      declared_->is_list = tag["type"].starts_with("list");
    } else if (tag.name == "node" || tag.name == "edge") {
      open_element(tag, direction_named(tag["type"]));
      if (tag.name == "edge" && tag["label"].empty()) elements_.back().label = tag["kind"];
      if (!tag["weight"].empty()) graph_.ignore("the edges' weights");
    } else if (tag.name == "attvalue" && !elements_.empty()) {
      // The first drafts say "id".
      Key& key = graph_.key(elements_.back().is_edge, tag.at, tag["for"].empty() ? tag["id"] : tag["for"]);
      elements_.back().values.emplace_back(&key, tag["value"]);
    } else if (tag.name == "position" || tag.name == "color") {
      graph_.ignore("graphics");
    }
    if (!tag["start"].empty() || !tag["end"].empty() || !tag["timestamp"].empty() || !tag["timestamps"].empty()) {
      graph_.ignore("the times: all is read as one static graph. A dynamic graph needs tables with a 'time' column");
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "default" && declared_ != nullptr) graph_.set_fallback(of_edges_, *declared_, text);
    if (name == "attribute" || name == "attributes") declared_ = nullptr;
    close_structure(name);
  }

 private:
  bool of_edges_ = false;
  Key* declared_ = nullptr;
};

}  // namespace

std::unique_ptr<XmlHandler> gexf_handler(const TextFile& file, MarkupGraph& graph) {
  return std::make_unique<GexfHandler>(file, graph);
}

}  // namespace adit
