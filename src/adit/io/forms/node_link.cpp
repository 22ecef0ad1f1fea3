// JSON with a list of nodes and a list of links. Two passes, as only the whole file shows how links refer to nodes.

#include "adit/base/text.hpp"
#include "adit/io/markup/json_records.hpp"
#include "adit/io/markup/markup_graph.hpp"

namespace adit {
namespace {

constexpr std::string_view kIdKeys = "id key";
constexpr std::string_view kSourceKeys = "source from";
constexpr std::string_view kTargetKeys = "target to";

bool is_link(const JsonRecord& record) {
  return record.kind == JsonRecord::Kind::kEdge ||
         (record.kind == JsonRecord::Kind::kEither && !record.find(kSourceKeys).key.empty());
}

/// Links give the nodes' ids; or, as in D3 and early networkx, their places in the list; or their names.
class NodeReferences {
 public:
  void add(const JsonRecord& record) {
    if (is_link(record)) {
      has_links_ = true;
      if (record.owner) return;
      for (const JsonField& end : {record.find(kSourceKeys), record.find(kTargetKeys)}) {
        are_ends_numbers_ &= end.is_number;
        if (are_ends_numbers_) numbers_.intern(end.value);
      }
      return;
    }
    has_nodes_ |= record.kind == JsonRecord::Kind::kNode;
    ids_.push_back(record.find(kIdKeys).value);
    names_.push_back(record.find("name label").value);
  }

  [[nodiscard]] bool has_links() const { return has_links_; }
  [[nodiscard]] bool is_graph() const { return has_links_ || has_nodes_; }

  void settle(Reading& reading) {
    Interner known;
    for (std::size_t place = 0; place < ids_.size(); ++place) {
      if (ids_[place].empty()) ids_[place] = are_ends_numbers_ ? std::to_string(place) : names_[place];
      known.intern(ids_[place]);
    }
    if (!are_ends_numbers_) return;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      const std::string_view end = numbers_.names()[i];
      if (whole_number(end).value_or(UINT64_MAX) >= ids_.size()) return void(are_places_ = false);
      are_places_ |= known.find(end) == kAbsent;
    }
    if (are_places_)
      reading.notes.emplace_back("took the ends of links for places in the list of nodes, as some are no ids");
  }

  [[nodiscard]] std::string id_at(std::size_t place) const { return place < ids_.size() ? ids_[place] : ""; }
  [[nodiscard]] std::string id_for(const std::string& end) const {
    return are_places_ ? id_at(whole_number(end).value_or(0)) : end;
  }

 private:
  std::vector<std::string> ids_;
  std::vector<std::string> names_;
  Interner numbers_;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool are_ends_numbers_ = true;
  bool are_places_ = false;
};

}  // namespace

bool is_node_link(const TextFile& file, const Conventions& /*conventions*/) {
  const std::string_view text = past_white_space(file.text());
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view inside = past_white_space(text.substr(1));
  return inside.empty() || std::string_view("\"{[}]").find(inside[0]) != std::string_view::npos;
}

void read_node_link(const TextFile& file, Reading& reading) {
  NodeReferences references;
  const JsonSetting setting = for_each_json_record(file, [&](const JsonRecord& record) { references.add(record); });
  if (!references.is_graph()) {
    file.fail("this JSON has no list of 'nodes', 'links' or 'edges'",
              "if it gives the items of vertices, name the edge list, and add this file with `vertices`"_msg);
  }
  if (setting.other_list_at != nullptr && (setting.has_other_edges || !references.has_links()) &&
      reading.given_form == nullptr && !reading.conventions.is_early_reading) {
    file.fail(
        setting.other_list_at, "the list " + excerpt(setting.other_list) + " may hold edges",
        "put those under 'edges', each with a 'source' and a 'target'; or give `form` node-link to leave it out"_msg);
  }
  references.settle(reading);
  MarkupGraph graph(file, reading);
  graph.open_graph("");
  std::size_t nodes = 0;
  for_each_json_record(file, [&](const JsonRecord& record) {
    Element element{record.at, is_link(record)};
    const JsonField source = record.find(element.is_edge ? kSourceKeys : kIdKeys);
    const JsonField target = element.is_edge ? record.find(record.owner ? kIdKeys : kTargetKeys) : JsonField();
    element.id = !element.is_edge ? references.id_at(nodes++)
                 : record.owner   ? references.id_at(*record.owner)
                                  : references.id_for(source.value);
    if (element.is_edge) element.target = references.id_for(target.value);
    for (const JsonField& field : record.fields) {
      if (element.is_edge && field.key == "undirected" && field.value == "true")
        element.direction = Direction::kUndirected;
      const bool is_kind = field.key == "group" && record.kind == JsonRecord::Kind::kEither;
      const auto is_field = [&](const JsonField& other) {
        return field.key == other.key && field.is_inner == other.is_inner;
      };
      if (is_field(source) || is_field(target) || is_kind) continue;
      element.values.emplace_back(&graph.key(element.is_edge, record.at, field.key), field.value);
    }
    graph.add(std::move(element));
  });
  for (const std::string& key : setting.nested) graph.ignore("the nested object " + excerpt(key));
  graph.close_graph(!setting.directed   ? Direction::kUnstated
                    : *setting.directed ? Direction::kDirected
                                        : Direction::kUndirected);
  graph.finish();
}

}  // namespace adit
