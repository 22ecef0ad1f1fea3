#include "adit/io/reading.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {

TextFile Reading::open(const InputFile& file, std::size_t most) {
  sources.push_back(file);
  TextFile text = read_text(file, most);
  text.note_doubts(notes);
  return text;
}

GraphId Reading::graph_in(const CsvReader& row, std::size_t column) {
  if (column >= row.cells().size()) return 0;
  const std::string_view name = row.cells()[column];
  if (name.empty()) row.fail("this row names no graph", "fill in its 'graph' cell");
  const GraphId graph = graphs.intern(name, conventions.numbers == NumberSpellings::kKeep);
  return graph < builder.graph_count() ? graph : builder.add_graph(name);
}

EdgeRules Reading::rules_for(Columns columns) {
  for (const Role role : {Role::kLabel, Role::kKind}) {
    if (dynamic) columns.withdraw(role, "snapshots have no labels");
  }
  EdgeRules rules(columns);
  columns.record(schema, notes);
  is_filtered = true;
  return rules;
}

EdgeRules Reading::rules_for(const TextFile& file, std::vector<std::string> keys,
                             const std::function<bool(std::size_t)>& varies) {
  Columns columns(file.name(), 0, std::move(keys), conventions);
  columns.take({Role::kLabel});
  EdgeRules::find_roles(columns, [&](std::size_t column) { return varies && varies(column); });
  return rules_for(std::move(columns));
}

std::optional<std::string> Reading::label_of(const EdgeRules& rules, std::span<const std::string_view> cells,
                                             bool is_loop, const TextFile& file, const char* at) try {
  std::string_view label;
  std::string spare;
  // A loop is dropped, so it says nothing of the others.
  EdgeTally of_loop;
  const EdgeRules::Verdict verdict = rules.judge(cells, label, spare, is_loop ? of_loop : tally);
  if (verdict == EdgeRules::Verdict::kEdge) return std::string(label);
  ++(verdict == EdgeRules::Verdict::kZero ? tally.zeros : tally.unwanted);
  return std::nullopt;
} catch (const Incomparable& fault) {
  file.fail(at, fault.cause, fault.remedy);
}

void Reading::change_ids(const StringList& ids) {
  const std::vector<VertexId> new_number = builder.change_ids(ids);
  snapshots.renumber(new_number);
  const std::vector<bool> before = std::exchange(is_listed, std::vector<bool>(builder.vertex_count(), false));
  for (VertexId old = 0; old < before.size(); ++old)
    is_listed[new_number[old]] = is_listed[new_number[old]] || before[old];
}

std::size_t Reading::edge_count() const {
  std::size_t count = 0;
  for_each_edge([&](Entry /*edge*/) { ++count; });
  return count;
}

std::vector<std::uint8_t> Reading::degrees() const {
  std::vector<std::uint8_t> all(builder.vertex_count(), 0);
  for_each_edge([&](Entry edge) {
    for (const VertexId end : {edge.vertex, edge.value})
      all[end] = static_cast<std::uint8_t>(std::min(all[end] + 1, UINT8_MAX));
  });
  return all;
}

std::string Reading::first_edge() const {
  for (const bool is_timed : {false, true}) {
    for (const EntryBlock& block : is_timed ? snapshots.edges() : builder.edges()) {
      if (block.entries.empty()) continue;
      std::string ends = fmt::format("{} to {}", excerpt(builder.id_of(block.entries[0].vertex)),
                                     excerpt(builder.id_of(block.entries[0].value)));
      if (!block.times.empty()) ends += ", at " + excerpt(builder.times().name(block.times[0]));
      if (block.labels.empty() || block.labels[0] == kAbsent) return ends;
      return is_timed ? fmt::format("{}, at {}", ends, excerpt(snapshots.times()[block.labels[0]]))
                      : fmt::format("{}, labelled {}", ends, excerpt(builder.label_name(block.labels[0])));
    }
  }
  return {};
}

void Reading::fail_at_word(std::string_view word, std::string_view cause, std::string_view remedy) const {
  for (const InputFile& source : sources) {
    if (source.bytes && source.bytes->view.empty()) continue;
    const TextFile file = read_text(source);
    has_line_with(file.text(), word, [&](std::string_view line) -> bool { file.fail(line.data(), cause, remedy); });
  }
  throw sources.empty() ? InputError(cause, remedy) : InputError(sources[0].name, 0, cause, remedy);
}

}  // namespace adit
