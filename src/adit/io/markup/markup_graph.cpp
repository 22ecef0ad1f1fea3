#include "adit/io/markup/markup_graph.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

std::string_view without_margins(std::string_view text) {
  text = past_white_space(text);
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

}  // namespace

Key& MarkupGraph::key(bool of_edges, const char* at, std::string_view id, std::string_view title) {
  Keys& keys = keys_[of_edges ? 1 : 0];
  const std::uint32_t number = keys.ids.intern(id);
  if (number < keys.all.size()) return keys.all[number];
  if (title.empty()) title = id;
  if (number == kMostColumns) {
    file_.fail(at, fmt::format("there are over {} attributes", with_commas(kMostColumns)), "remove some");
  }
  check_title_length(file_, at, title);
  Key& key = keys.all.emplace_back(Key{std::string(title)});
  const auto has_role = [&](Role role) { return title_rank(key.title, role, reading_.conventions) != kNoColumn; };
  key.gives_label = has_role(Role::kLabel);
  key.gives_name = has_role(Role::kName);
  key.gives_items = has_role(Role::kItems);
  return key;
}

void MarkupGraph::set_fallback(bool of_edges, Key& key, std::string_view value) {
  const bool matters = !of_edges || key.gives_label;
  if (!matters || reading_.conventions.is_missing(without_margins(value))) return;
  if (!key.fallback) keys_[of_edges ? 1 : 0].with_fallback.push_back(&key);
  key.fallback = value;
}

void MarkupGraph::open_graph(std::string_view name) {
  GraphBuilder& builder = reading_.builder;
  builder.add_graph(name.empty() ? std::to_string(builder.graph_count()) : name);
}

void MarkupGraph::close_graph(Direction direction) {
  reading_.direction = direction;
  for (const PendingEdge& edge : std::exchange(edges_, {})) {
    reading_.add_edge(edge.source, edge.target, edge_labels_.names()[edge.label],
                      edge.direction == Direction::kUnstated ? direction : edge.direction);
  }
}

VertexId MarkupGraph::declare(const Element& node) {
  if (node.id.empty()) file_.fail(node.at, "this node has no id", "give it one");
  return reading_.builder.vertex(node.id, reading_.builder.graph_count() - 1);
}

void MarkupGraph::add(Element element) {
  add_fallbacks(element);
  element.is_edge ? add_edge(element) : add_node(element);
}

void MarkupGraph::add_fallbacks(Element& element) {
  ++elements_;
  for (const auto& [key, value] : element.values) key->holder = elements_;
  for (Key* key : keys_[element.is_edge ? 1 : 0].with_fallback) {
    if (key->holder == elements_) continue;
    const std::size_t size = element.values.emplace_back(key, key->fallback.value_or("")).second.size();
    const bool splits = key->is_list || key->gives_items;
    defaulted_ += 1 + (splits ? size / 2 : (key->title.size() + size) / 64);
    if (defaulted_ > kMostImplied + file_.text().size()) {
      file_.fail(element.at, fmt::format("defaults add over {} items", with_commas(kMostImplied)),
                 "remove the defaults that only mean 'absent'");
    }
  }
}

void MarkupGraph::add_node(const Element& node) {
  const VertexId vertex = declare(node);
  ++nodes_;
  reading_.is_listed.resize(reading_.builder.vertex_count(), false);
  reading_.is_listed[vertex] = true;
  const auto add_label = [&](std::string_view label) {
    if (!label.empty()) labelled_.push_back({vertex, node_labels_.intern(label)});
  };
  const std::size_t labels_before = labelled_.size();
  if (timed_) timed_->add_node(vertex, node.spans, node.at);
  for (std::size_t i = 0; i < node.values.size(); ++i) {
    const auto& [key, text] = node.values[i];
    const std::string_view value = reading_.conventions.value_or_empty(without_margins(text));
    if (key->gives_name) {
      reading_.builder.set_name(vertex, value);
    } else if (!key->is_list && lower_case(key->title) == "label") {
      add_label(value);
    } else {
      add_value(vertex, *key, value, i < node.value_spans.size() ? node.value_spans[i] : TimeSpan());
    }
  }
  if (labelled_.size() == labels_before) add_label(without_margins(node.label));
}

void MarkupGraph::add_value(VertexId vertex, const Key& key, std::string_view value, TimeSpan span) {
  const bool bare = key.gives_items;
  if (timed_ && !bare && !key.is_list) return timed_->add_value(key.title, value, span);
  if (key.is_list) {
    split_list(value, items_);
  } else if (bare) {
    split_items(value, items_);
  } else {
    items_.assign(value.empty() ? 0 : 1, std::string(value));
  }
  for (std::string& item : items_) {
    if (!bare) item.insert(0, key.title + "=");
    timed_ ? timed_->add_item(item, span) : reading_.builder.add_item(vertex, item);
  }
}

void MarkupGraph::add_edge(const Element& edge) {
  if (edge.id.empty() || edge.target.empty())
    file_.fail(edge.at, "this edge lacks an end", "give it a source and a target");
  std::string_view label = reading_.conventions.columns.contains(Role::kLabel) ? "" : std::string_view(edge.label);
  for (const auto& [key, text] : edge.values) {
    if (key->gives_label) {
      label = text;
    } else if (!without_margins(text).empty()) {
      ignore("the edge attribute " + excerpt(key->title));
    }
  }
  GraphBuilder& builder = reading_.builder;
  const VertexId source = builder.vertex(edge.id, builder.graph_count() - 1);
  const VertexId target = builder.vertex(edge.target, builder.graph_count() - 1);
  if (timed_ && !label.empty()) ignore("the edges' labels");
  if (timed_) return timed_->add_edge(source, target, edge.spans);
  edges_.push_back({source, target, edge_labels_.intern(reading_.conventions.value_or_empty(without_margins(label))),
                    edge.direction});
}

void MarkupGraph::ignore(const std::string& what) {
  constexpr std::size_t kMostNotes = 30;
  if (ignored_.size() < kMostNotes) ignored_.insert(what);
}

void MarkupGraph::settle_labels() {
  if (labelled_.empty()) return;
  const auto given = reading_.conventions.columns.find(Role::kName);
  const bool names = given == reading_.conventions.columns.end() ? are_names(node_labels_.size(), labelled_.size())
                                                                 : lower_case(given->second) == "label";
  for (const auto [vertex, label] : labelled_) {
    if (names) {
      reading_.builder.set_name(vertex, node_labels_.names()[label]);
    } else {
      reading_.builder.add_item(vertex, fmt::format("label={}", node_labels_.names()[label]));
    }
  }
  if (given != reading_.conventions.columns.end()) return;
  reading_.notes.emplace_back(names
                                  ? "took the nodes' labels for names; `columns` name= makes them an attribute"_msg
                                  : "took the nodes' labels for an attribute, as they repeat; `columns` name=label "_msg
                                    "makes them names");
}

void MarkupGraph::finish() {
  settle_labels();
  if (timed_) timed_->finish();
  for (const std::string& what : ignored_) reading_.notes.push_back("ignored " + what);
  const auto declared = static_cast<std::size_t>(std::ranges::count(reading_.is_listed, true));
  if (nodes_ > declared)
    reading_.notes.push_back("merged " + counted(nodes_ - declared, "node") + " with a repeated id");
  reading_.vertex_list = "the nodes";
}

}  // namespace adit
