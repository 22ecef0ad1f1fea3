#include <fmt/format.h>

#include <fmt/ranges.h>
#include <map>
#include <set>

#include "adit/base/text.hpp"
#include "adit/base/unicode.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

constexpr std::string_view kWriteNames =
    "write a code and its name on each line, as in '0,C', or 'label=0,single' for edges";

/// By code. A header names no item, so it needs no care.
using GivenNames = std::map<std::string, std::string>;

GivenNames read_names(const TextFile& file, const std::function<bool(const std::string&)>& is_code) {
  std::string_view text = file.text();
  CsvReader rows(file, file.text(), likeliest_separator(take_content_line(text)));
  rows.allow_comments(), rows.take_marks_for_ids();
  GivenNames given;
  while (rows.next()) {
    const std::string code = composed(rows.cells()[0]);
    if (!is_code(code)) continue;
    const auto words = rows.cells().subspan(1);
    const std::string name =
        fmt::format("{}", fmt::join(rows.separator() == ' ' || words.empty() ? words : words.first(1), " "));
    if (name.empty()) rows.fail(fmt::format("the item {} gets no name", excerpt(code)), kWriteNames);
    if (const std::string& first = given.try_emplace(code, name).first->second; first != name)
      rows.fail(fmt::format("the item {} already has the name {}", excerpt(code), excerpt(first)), "keep one");
  }
  return given;
}

}  // namespace

void name_items(const TextFile& file, bool names_labels, Graph& graph, Notes& notes) {
  std::set<std::string> items;
  std::set<std::string> labels;
  for (std::size_t i = 0; i < graph.item_names.size(); ++i) items.insert(composed(graph.item_names[i]));
  for (std::size_t i = 0; names_labels && i < graph.label_names.size(); ++i)
    labels.insert(composed(graph.label_names[i]));
  const GivenNames given = read_names(file, [&](const std::string& code) {
    return items.contains(code) || (!code.empty() && labels.contains(code.substr(code.starts_with("label=") ? 6 : 0)));
  });
  if (given.empty()) {
    file.fail(items.empty()
                  ? "this names no item or label of the graph"
                  : "this names none of the graph's items, which are " + first_few({items.begin(), items.end()}),
              kWriteNames);
  }
  file.note_doubts(notes);
  // Atoms and bonds are often both numbered from 0.
  const bool share_codes = std::ranges::any_of(labels, [&](const std::string& code) { return items.contains(code); });
  for (const bool of_labels : {false, true}) {
    const Strings& old = of_labels ? graph.label_names : graph.item_names;
    StringList names;
    std::vector<std::string_view> unnamed;
    for (std::size_t i = 0; i < old.size(); ++i) {
      const std::string code = composed(old[i]);
      auto found = of_labels && !items.contains("label=" + code) ? given.find("label=" + code) : given.end();
      if (found == given.end() && !(of_labels && share_codes)) found = given.find(code);
      names.push_back(found == given.end() ? old[i] : found->second);
      if (found == given.end()) unnamed.push_back(old[i]);
    }
    if (unnamed.size() == old.size()) continue;
    if (!unnamed.empty()) notes.push_back(fmt::format("{}: no name for {}", file.name(), first_few(unnamed)));
    of_labels ? rename_labels(graph, names) : rename_items(graph, names);
    if (const std::size_t merged = names.size() - old.size(); merged > 0)
      notes.push_back(fmt::format("{}: merged {} with another of the same name", file.name(),
                                  counted(merged, of_labels ? "label" : "item")));
  }
}

}  // namespace adit
