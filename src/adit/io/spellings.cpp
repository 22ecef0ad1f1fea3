#include "adit/io/spellings.hpp"

#include <fmt/format.h>

#include <map>

#include "adit/base/decimal.hpp"
#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/base/unicode.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/io/source/number_spelling.hpp"

namespace adit {
namespace {

constexpr std::string_view kSayWhich =
    "give `numbers` unite if they are the same, or `numbers` keep if they are not"_msg;

/// The values of one column.
class Spellings {
 public:
  /// Each distinct value once.
  void add(std::string_view value) {
    are_numbers_ = are_numbers_ && parse_decimal(value);
    const std::uint32_t number = plain_.intern(plainly_spelled(value));
    if (number == first_.size()) return first_.push_back(value);
    if (!odd_.empty()) return;
    odd_ = value;
    other_ = first_[number];
    if (!whole_float(odd_)) std::swap(odd_, other_);
  }

  [[nodiscard]] bool meet() const { return !odd_.empty(); }
  [[nodiscard]] bool are_numbers() const { return are_numbers_; }
  [[nodiscard]] std::string example() const { return fmt::format("{} and {}", excerpt(other_), excerpt(odd_)); }
  [[nodiscard]] std::string note(std::string_view place) const {
    return fmt::format("took {} for one number, and likewise others, {}", example(), place);
  }

  /// Whether to unite them. Throws InputError if that is in doubt.
  [[nodiscard]] bool settle(const Reading& reading, std::string_view place) const {
    const NumberSpellings given = reading.conventions.numbers;
    if (!meet() || given == NumberSpellings::kKeep) return false;
    if (are_numbers_ || given == NumberSpellings::kUnite) return true;
    reading.fail_at_word(odd_, fmt::format("{} may be one number, {}", example(), place), kSayWhich);
  }

 private:
  Interner plain_;
  StringList first_;
  std::string odd_;
  std::string other_;
  bool are_numbers_ = true;
};

/// The column with its "=", and the value.
std::pair<std::string_view, std::string_view> split_item(std::string_view item) {
  const std::size_t size = item.rfind('=') + 1;
  return {item.substr(0, size), item.substr(size)};
}

/// Empty if none changes.
StringList united_names(const Strings& names, std::string_view bare_place, Reading& reading) {
  std::map<std::string_view, Spellings> columns;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto [title, value] = split_item(names[i]); whole_float(value)) columns[title];
  }
  for (std::size_t i = 0; !columns.empty() && i < names.size(); ++i) {
    const auto [title, value] = split_item(names[i]);
    if (const auto column = columns.find(title); column != columns.end() && !value.empty()) column->second.add(value);
  }
  std::erase_if(columns, [&](const auto& column) {
    const auto& [title, spellings] = column;
    const std::string place =
        title.empty() ? std::string(bare_place) : "in " + excerpt(title.substr(0, title.size() - 1));
    if (!spellings.settle(reading, place)) return true;
    reading.notes.push_back(spellings.note(place));
    return false;
  });
  StringList united;
  for (std::size_t i = 0; !columns.empty() && i < names.size(); ++i) {
    const auto [title, value] = split_item(names[i]);
    united.push_back(columns.contains(title) ? std::string(title) + plainly_spelled(value) : names[i]);
  }
  return united;
}

/// Calls `wants` for each attribute in which spellings meet, and unites them if it agrees.
template <class Wants>
bool unite_attributes(Graph& graph, Notes& notes, Wants wants) {
  const Snapshots& snapshots = graph.snapshots;
  bool has_floats = false;
  for (std::size_t i = 0; i < snapshots.values.size() && !has_floats; ++i)
    has_floats = whole_float(snapshots.values[i]).has_value();
  const std::size_t rows = snapshots.rows.values.size();
  bool has_changed = false;
  for (std::size_t attribute = 0; has_floats && attribute < snapshots.attributes.size(); ++attribute) {
    Spellings spellings;
    std::vector<bool> is_seen(snapshots.values.size(), false);
    for (std::size_t row = 0; row < rows; ++row) {
      const std::uint32_t value = snapshots.cells[attribute * rows + row];
      if (value != 0 && !is_seen[value]) spellings.add(snapshots.values[value]);
      is_seen[value] = true;
    }
    const std::string place = "in " + excerpt(snapshots.attributes[attribute]);
    if (!spellings.meet() || !wants(snapshots.attributes[attribute], spellings, place)) continue;
    StringList names;
    for (std::size_t value = 0; value < snapshots.values.size(); ++value)
      names.push_back(plainly_spelled(snapshots.values[value]));
    rename_values(graph, attribute, names);
    notes.push_back(spellings.note(place));
    has_changed = true;
  }
  return has_changed;
}

/// The side of a bipartite graph, and the id within it.
std::pair<std::string_view, std::string_view> split_id(std::string_view id, const Reading& reading) {
  const std::size_t size = reading.has_sides ? id.find(':') + 1 : 0;
  return {id.substr(0, size), id.substr(size)};
}

}  // namespace

void warn_of_case_among(const Strings& names, std::string_view what, Notes& notes) {
  // Two names in plain lower case cannot differ by case.
  const auto may_differ = [](std::string_view name) {
    return name.ends_with('.') ||
           std::ranges::any_of(name, [](char byte) { return (byte >= 'A' && byte <= 'Z') || (byte & 0x80) != 0; });
  };
  Interner folded;
  std::vector<std::size_t> first;
  std::size_t count = 0;
  std::string example;
  const auto add_pair = [&](std::size_t one, std::size_t other) {
    if (count++ == 0) example = fmt::format("{} and {}", excerpt(names[one]), excerpt(names[other]));
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!may_differ(names[i])) continue;
    const std::uint32_t number = folded.intern(case_folded(names[i].substr(0, names[i].find_last_not_of('.') + 1)));
    number == first.size() ? first.push_back(i) : add_pair(first[number], i);
  }
  for (std::size_t i = 0; !first.empty() && i < names.size(); ++i) {
    if (const std::uint32_t number = may_differ(names[i]) ? kAbsent : folded.find(names[i]); number != kAbsent) {
      add_pair(first[number], i);
    }
  }
  if (count == 0) return;
  notes.push_back(warning(fmt::format(
      "the {} {} differ only by case, width or a last point{}, and are kept apart; if they are one, spell it one way",
      what, example, count > 1 ? fmt::format(", as do {} more", with_commas(count - 1)) : "")));
}

void unite_number_ids(Reading& reading) {
  std::vector<bool>& is_declared = reading.is_listed;
  GraphBuilder& builder = reading.builder;
  const VertexId count = builder.vertex_count();
  const auto own_id = [&](VertexId vertex) { return split_id(builder.id_of(vertex), reading).second; };
  VertexId odd = 0;
  while (odd < count && !whole_float(own_id(odd))) ++odd;
  if (odd == count || reading.conventions.numbers == NumberSpellings::kKeep) return;

  is_declared.resize(count, false);
  StringList plain_ids;
  Interner distinct;
  std::vector<VertexId> united;
  std::vector<VertexId> first;
  std::optional<std::pair<VertexId, VertexId>> pair;
  bool is_clear = true;
  for (VertexId vertex = 0; vertex < count; ++vertex) {
    const auto [side, id] = split_id(builder.id_of(vertex), reading);
    const std::string plain = plainly_spelled(id);
    is_clear = is_clear && is_digits(std::string_view(plain).substr(plain.starts_with('-') ? 1 : 0));
    plain_ids.push_back(std::string(side) + plain);
    const VertexId number = united.emplace_back(distinct.intern(plain_ids[vertex], builder.graph_of(vertex)));
    if (number == first.size()) {
      first.push_back(vertex);
      continue;
    }
    const bool are_both_declared = is_declared[vertex] && is_declared[first[number]];
    if (!pair || (is_clear && are_both_declared)) pair = {first[number], vertex};
    is_clear = is_clear && !are_both_declared;
  }
  if (!pair) return;
  reading.for_each_edge(
      [&](Entry edge) { is_clear &= edge.vertex == edge.value || united[edge.vertex] != united[edge.value]; });
  if (!whole_float(own_id(pair->second))) std::swap(pair->first, pair->second);
  const std::string example =
      fmt::format("the ids {} and {}", excerpt(own_id(pair->first)), excerpt(own_id(pair->second)));
  if (!is_clear && reading.conventions.numbers != NumberSpellings::kUnite) {
    reading.fail_at_word(own_id(pair->second), example + " may be one vertex", kSayWhich);
  }
  reading.notes.push_back(
      fmt::format("took {} for one vertex, and likewise others; `numbers` keep parts them"_msg, example));
  reading.change_ids(plain_ids);
}

void unite_number_values(Graph& graph, Reading& reading) {
  Spellings graphs;
  for (std::size_t i = 0; i < reading.graphs.spellings().size(); ++i) graphs.add(reading.graphs.spellings()[i]);
  if (graphs.settle(reading, "in the 'graph' columns") && graph.is_collection())
    graph.graph_names = StringList(reading.graphs.names()).freeze();
  if (const StringList names = united_names(graph.item_names, "among the items", reading); !names.empty()) {
    rename_items(graph, names);
  }
  if (const StringList names = united_names(graph.label_names, "among the edges' labels", reading); !names.empty()) {
    rename_labels(graph, names);
  }
  // The miners compare numbers by value, so a numeric attribute can stay as it was typed.
  unite_attributes(graph, reading.notes, [&](std::string_view, const Spellings& spellings, std::string_view place) {
    return !spellings.are_numbers() && spellings.settle(reading, place);
  });
}

bool unite_number_categories(Graph& graph, const std::vector<std::string>& attributes, Notes& notes) {
  return !attributes.empty() &&
         unite_attributes(graph, notes, [&](std::string_view name, const Spellings& spellings, std::string_view) {
           return spellings.are_numbers() && matches_any(attributes, name);
         });
}

void warn_of_case(const Graph& graph, Notes& notes) {
  // A collection repeats its ids.
  if (!graph.is_collection()) warn_of_case_among(graph.vertex_ids, "ids", notes);
  warn_of_case_among(graph.item_names, "items", notes);
  warn_of_case_among(graph.label_names, "labels", notes);
  warn_of_case_among(graph.snapshots.values, "values", notes);
}

}  // namespace adit
