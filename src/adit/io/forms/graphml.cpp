#include "adit/io/forms/readers.hpp"
#include "adit/io/markup/xml_graph.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

class GraphmlHandler : public XmlGraphHandler {
 public:
  using XmlGraphHandler::XmlGraphHandler;

  void open(const XmlTag& tag) override {
    if (depth_in_data_ > 0) {
      ++depth_in_data_;
      is_plain_ = false;
      take_label(tag.text_before);
      in_label_ = tag.name == "NodeLabel" || tag.name == "EdgeLabel";
    } else if (tag.name == "data" || tag.name == "default") {
      depth_in_data_ = 1;
      is_plain_ = true;
      const bool held = tag.name == "data" && !elements_.empty() && !is_in_foreign_holder();
      key_ = held ? &graph_.key(elements_.back().is_edge, tag.at, tag["key"]) : nullptr;
    } else if (tag.name == "key") {
      declare_key(tag);
    } else if (tag.name == "graph" || tag.name == "port") {
      foreign_holders_.push_back(elements_.size());
      if (tag.name == "graph") open_graph(tag, direction_named(tag["edgedefault"]));
    } else if (tag.name == "node" || tag.name == "edge") {
      const std::string_view directed = tag["directed"];
      open_element(tag, directed.empty()                        ? Direction::kUnstated
                        : directed == "true" || directed == "1" ? Direction::kDirected
                                                                : Direction::kUndirected);
    } else if (tag.name == "hyperedge") {
      file_.fail(tag.at, "this is a hyperedge", "replace it by a node with an edge to each of its ends");
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (depth_in_data_ == 0) {
      if (name == "graph" || name == "port") foreign_holders_.pop_back();
      if (name == "key") declared_[0] = declared_[1] = nullptr;
      return close_structure(name);
    }
    if (--depth_in_data_ > 0) {
      take_label(text);
    } else if (name == "default") {
      for (const int kind : {0, 1}) {
        if (is_plain_ && declared_[kind] != nullptr) graph_.set_fallback(kind == 1, *declared_[kind], text);
      }
    } else if (key_ != nullptr && is_plain_) {
      elements_.back().values.emplace_back(key_, text);
    } else if (key_ != nullptr) {
      graph_.ignore("graphics, and other data that is not text");
    }
  }

 private:
  void declare_key(const XmlTag& tag) {
    const std::string_view holder = tag["for"];
    for (const int kind : {0, 1}) {
      const bool applies = holder.empty() || holder == "all" || holder == (kind == 1 ? "edge" : "node");
      declared_[kind] = applies ? &graph_.key(kind == 1, tag.at, tag["id"], tag["attr.name"]) : nullptr;
    }
  }

  /// yEd keeps labels among its graphics, and the first is the one shown.
  void take_label(std::string_view text) {
    const bool is_blank_text = past_white_space(text).empty();
    if (in_label_ && key_ != nullptr && !is_blank_text && elements_.back().label.empty()) elements_.back().label = text;
    in_label_ = false;
  }

  /// The data of a port, or of a group's graph, is not its node's.
  [[nodiscard]] bool is_in_foreign_holder() const {
    return !foreign_holders_.empty() && foreign_holders_.back() == elements_.size();
  }

  /// The key being declared, for nodes and for edges.
  Key* declared_[2] = {nullptr, nullptr};
  /// For each open graph and port: how many elements are open around it.
  std::vector<std::size_t> foreign_holders_;
  std::size_t depth_in_data_ = 0;
  bool is_plain_ = true;
  bool in_label_ = false;
  Key* key_ = nullptr;
};

}  // namespace

bool is_graphml(const TextFile& file, const Conventions& /*conventions*/) { return is_xml(file.text()); }

void read_graphml(const TextFile& file, Reading& reading) { GraphmlHandler(file, reading).read("graphml"); }

}  // namespace adit
