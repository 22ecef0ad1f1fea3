#include "adit/base/diagnostic.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/markup/xml_graph.hpp"

namespace adit {
namespace {

class GexfHandler : public XmlGraphHandler {
 public:
  GexfHandler(const TextFile& file, Reading& reading) : XmlGraphHandler(file, reading) { graph_.keep_times(); }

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
      if (tag.name == "edge") graph_.add_own_value(elements_.back(), "weight", tag["weight"]);
    } else if (tag.name == "attvalue" && !elements_.empty()) {
      // The first drafts say "id".
      Key& key = graph_.key(elements_.back().is_edge, tag.at, tag["for"].empty() ? tag["id"] : tag["for"]);
      elements_.back().values.emplace_back(&key, tag["value"]);
    } else if (tag.name == "position" || tag.name == "color") {
      graph_.ignore("graphics");
    }
    take_times(tag);
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "default" && declared_ != nullptr) graph_.set_fallback(of_edges_, *declared_, text);
    if (name == "attribute" || name == "attributes") declared_ = nullptr;
    close_structure(name);
  }

 private:
  /// GEXF 1.3 can list several: "<[1, 2]; [4, 5]>" for intervals, and "<[1, 4]>" for timestamps.
  TimeSpans spans_of(const XmlTag& tag) {
    TimeSpans spans;
    const auto time = [&](std::string_view name) {
      return graph_.time(is_infinite(name) ? "" : trimmed(name), tag.at);
    };
    const bool is_start_open = !tag["startopen"].empty() && tag["start"].empty();
    const bool is_end_open = !tag["endopen"].empty() && tag["end"].empty();
    const TimeSpan own{time(tag[is_start_open ? "startopen" : "start"]), time(tag[is_end_open ? "endopen" : "end"]),
                       is_start_open, is_end_open};
    if (own.start != kAbsent || own.end != kAbsent) spans.push_back(own);
    for (std::string_view list = without_brackets(tag[tag["timestamp"].empty() ? "timestamps" : "timestamp"]);
         !list.empty();) {
      const TimeId moment = time(take_until(list, ','));
      spans.push_back({moment, moment});
    }
    for (std::string_view list = tag["intervals"]; !list.empty();) {
      std::string_view interval = without_brackets(take_until(list, ';'));
      spans.push_back({time(take_until(interval, ',')), time(interval)});
    }
    return spans;
  }

  static bool is_infinite(std::string_view time) {
    return is_among(lower_case(trimmed(time)), "inf -inf infinity -infinity");
  }

  static std::string_view without_brackets(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of("<[ "), text.size()));
    return text.substr(0, text.find_last_not_of(">] ") + 1);
  }

  void take_times(const XmlTag& tag) {
    if (!graph_.keeps_times()) {
      if (tag["start"].empty() && tag["end"].empty() && tag["timestamp"].empty() && tag["timestamps"].empty() &&
          tag["intervals"].empty())
        return;
      return graph_.ignore("the times: all is read as one static graph, unless `dynamic` is given"_msg);
    }
    if (elements_.empty() || !is_among(tag.name, "node edge spell slice attvalue")) return;
    Element& element = elements_.back();
    if (tag.name == "attvalue" && element.is_edge) return;
    const TimeSpans spans = spans_of(tag);
    if (tag.name == "attvalue") {
      element.value_spans.push_back(spans.empty() ? TimeSpan() : spans[0]);
      if (spans.size() > 1) file_.fail(tag.at, "this value has several times", "write an attvalue for each");
      return;
    }
    // Spells narrow an element's own span, which only bounds them.
    if (tag.name != "node" && tag.name != "edge" && std::exchange(with_spells_, element.at) != element.at)
      element.spans.clear();
    element.spans.insert(element.spans.end(), spans.begin(), spans.end());
  }

  /// Where the last element with spells starts.
  const char* with_spells_ = nullptr;
  bool of_edges_ = false;
  Key* declared_ = nullptr;
};

}  // namespace

bool is_gexf(const TextFile& file, const Conventions& /*conventions*/) {
  return is_xml(file.text()) && xml_root(file.text()) == "gexf";
}

void read_gexf(const TextFile& file, Reading& reading) { GexfHandler(file, reading).read("gexf"); }

}  // namespace adit
