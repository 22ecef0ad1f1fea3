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
  key.number = number;
  key.gives_label = has_role(Role::kLabel);
  const std::string plain = plain_title(key.title);
  key.is_telling = key.gives_label || has_role(Role::kKind) || has_role(Role::kWeight) ||
                   !reading_.conventions.where.empty() || plain.ends_with("weight") || plain.ends_with("rating") ||
                   plain.ends_with("score");
  key.gives_name = has_role(Role::kName);
  key.gives_items = has_role(Role::kItems);
  return key;
}

void MarkupGraph::set_fallback(bool of_edges, Key& key, std::string_view value) {
  const bool matters = !of_edges || key.is_telling;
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
  for (PendingEdge& edge : std::span(edges_).subspan(std::exchange(closed_edges_, edges_.size()))) {
    if (edge.direction == Direction::kUnstated) edge.direction = direction;
  }
}

VertexId MarkupGraph::declare(const Element& node) {
  if (node.id.empty()) file_.fail(node.at, "this node has no id", "give it one");
  return reading_.builder.vertex(node.id, reading_.builder.graph_count() - 1);
}

void MarkupGraph::add(Element element) {
  add_fallbacks(element);
  if (!element.is_edge) return add_node(element);
  if (element.id.empty() || element.target.empty())
    file_.fail(element.at, "this edge lacks an end", "give it a source and a target");
  GraphBuilder& builder = reading_.builder;
  const VertexId source = builder.vertex(element.id, builder.graph_count() - 1);
  const VertexId target = builder.vertex(element.target, builder.graph_count() - 1);
  add_edge(source, target, std::move(element));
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

void MarkupGraph::add_edge(VertexId source, VertexId target, Element edge) {
  const auto has_label = [](const auto& value) { return value.first->gives_label; };
  if (std::ranges::none_of(edge.values, has_label)) add_own_value(edge, "label", edge.label);
  for (const auto& [key, text] : edge.values) {
    if (key->is_telling) edge_values_.values.emplace_back(key->number, edge_texts_.intern(without_margins(text)));
  }
  edge_values_.close();
  edges_.push_back({source, target, edge.at, edge.direction, edge.spans});
}

void MarkupGraph::settle_edges() {
  if (edges_.empty()) return;
  // Keys of one title, or all that give labels, are one column.
  NameInterner titles;
  std::vector<std::uint32_t> column_of;
  const auto& keys = keys_[1].all;
  const auto label = std::ranges::find_if(keys, &Key::gives_label);
  column_of.reserve(keys.size());
  for (const Key& key : keys) column_of.push_back(titles.intern(key.gives_label ? label->title : key.title));
  std::vector<std::string> all;
  for (std::size_t column = 0; column < titles.size(); ++column) all.emplace_back(titles.names()[column]);
  const auto varies = [&](std::size_t column) {
    std::set<std::uint32_t> seen;
    for (const auto& [key, text] : edge_values_.values) {
      if (column_of[key] == column && seen.insert(text).second && seen.size() > 1) return true;
    }
    return false;
  };
  reading_.dynamic = timed_.has_value();
  const EdgeRules rules = reading_.rules_for(file_, all, varies);
  std::vector<std::string_view> cells(all.size());
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const PendingEdge& edge = edges_[i];
    for (const auto& [key, text] : edge_values_[i]) cells[column_of[key]] = edge_texts_.names()[text];
    if (const auto own = reading_.label_of(rules, cells, edge.source == edge.target, file_, edge.at))
      timed_ ? timed_->add_edge(edge.source, edge.target, edge.spans)
             : reading_.add_edge(edge.source, edge.target, *own, edge.direction);
    for (const auto& [key, text] : edge_values_[i]) cells[column_of[key]] = {};
  }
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
  settle_edges();
  if (timed_) timed_->finish();
  for (const std::string& what : ignored_) reading_.notes.push_back("ignored " + what);
  const auto declared = static_cast<std::size_t>(std::ranges::count(reading_.is_listed, true));
  if (nodes_ > declared)
    reading_.notes.push_back("merged " + counted(nodes_ - declared, "node") + " with a repeated id");
  reading_.vertex_list = "the nodes";
}

}  // namespace adit
