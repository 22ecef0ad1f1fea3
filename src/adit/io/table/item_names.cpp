#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/io/table/schema.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {

void name_items(const TextFile& file, Graph& graph, Notes& notes) {
  constexpr std::string_view kRemedy = "write an item and its name on each line, as in '0,C'";
  NameInterner items;
  for (std::size_t item = 0; item < graph.item_names.size(); ++item) items.intern(graph.item_names[item]);
  std::string_view text = file.text();
  CsvReader rows(file, file.text(), likeliest_separator(take_content_line(text)));
  rows.allow_comments(), rows.take_marks_for_ids();
  // By the numbers of `items`. A header names no item, so it needs no care.
  std::vector<std::string> given(items.size());
  while (rows.next()) {
    const std::uint32_t item = items.find(rows.cells()[0]);
    if (item == kAbsent) continue;
    std::string name;
    const std::size_t parts =
        rows.separator() == ' ' ? rows.cells().size() - 1 : std::min<std::size_t>(rows.cells().size() - 1, 1);
    append_joined(name, rows.cells().subspan(1, parts), " ", [&](std::string_view word) { name += word; });
    if (name.empty()) rows.fail(fmt::format("the item {} gets no name", excerpt(rows.cells()[0])), kRemedy);
    if (!given[item].empty() && given[item] != name) {
      rows.fail(fmt::format("the item {} already has the name {}", excerpt(rows.cells()[0]), excerpt(given[item])),
                "keep one");
    }
    given[item] = std::move(name);
  }
  StringList names;
  std::vector<std::string_view> unnamed;
  for (std::size_t item = 0; item < graph.item_names.size(); ++item) {
    const std::string& name = given[items.find(graph.item_names[item])];
    names.push_back(name.empty() ? graph.item_names[item] : name);
    if (name.empty()) unnamed.push_back(graph.item_names[item]);
  }
  if (unnamed.size() == names.size()) {
    file.fail(unnamed.empty() ? "the graph has no items to name"
                              : "this names none of the graph's items, which are " + first_few(unnamed),
              kRemedy);
  }
  file.note_doubts(notes);
  if (!unnamed.empty()) notes.push_back(fmt::format("{}: no name for {}", file.name(), first_few(unnamed)));
  rename_items(graph, names);
  if (const std::size_t merged = names.size() - graph.item_names.size(); merged > 0) {
    notes.push_back(fmt::format("{}: merged {} with another of the same name", file.name(), counted(merged, "item")));
  }
}

}  // namespace adit
