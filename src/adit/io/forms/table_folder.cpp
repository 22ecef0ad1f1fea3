// Finds the tables of a folder by their names.
#include "adit/io/forms/forms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/errors.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/reading.hpp"

namespace adit {
namespace {

using Files = std::vector<const InputFile*>;

/// The tables named for one of `stems`; failing that, those whose name ends with one; failing that, such text files
/// or workbooks. Only letters count, since Gephi saves "graph [Edges].csv".
Files tables_named(const Input& folder, std::initializer_list<std::string_view> stems) {
  Files by_fit[4];
  for (const InputFile& file : folder.files) {
    std::string name(file.base_name());
    const bool is_text = name.ends_with(".txt");
    if (!is_text && !name.ends_with(".csv") && !name.ends_with(".tsv") && !name.ends_with(".xlsx")) continue;
    name.resize(name.rfind('.'));
    const bool exact = std::ranges::count(stems, name) > 0;
    std::erase_if(name, [](char character) { return character < 'a' || character > 'z'; });
    if (std::ranges::none_of(stems, [&](std::string_view stem) { return name.ends_with(stem); })) continue;
    by_fit[file.key.ends_with(".xlsx") ? 3 : is_text ? 2 : exact ? 0 : 1].push_back(&file);
  }
  return *std::find_if_not(by_fit, by_fit + 3, std::mem_fn(&Files::empty));
}

Files edge_tables(const Input& folder) {
  Files tables = tables_named(folder, {"edges"});
  if (tables.empty()) tables = tables_named(folder, {"edgelist", "links"});
  if (!tables.empty()) return tables;
  for (const InputFile& file : folder.files) {
    if (file.key.ends_with(".edgelist")) tables.push_back(&file);
  }
  return tables;
}

Files vertex_tables(const Input& folder) {
  const Files tables = tables_named(folder, {"vertices"});
  return tables.empty() ? tables_named(folder, {"nodes", "nodelist"}) : tables;
}

Files json_files(const Input& folder) {
  Files found;
  for (const InputFile& file : folder.files) {
    // A run's own record may have been saved beside its input.
    if (file.key.ends_with(".json") && !file.key.ends_with(".run.json")) found.push_back(&file);
  }
  return found;
}

const InputFile* at_most_one(const Input& folder, const Files& files, std::string_view content) {
  if (files.size() > 1) {
    throw InputError(folder.name, 0,
                     fmt::format("both {} and {} could hold the {}", files[0]->name, files[1]->name, content),
                     "name the edge list itself, and add the vertex file with `vertices`"_msg);
  }
  return files.empty() ? nullptr : files[0];
}

/// Keeps the one table of this name for later, and returns all that there are.
Files keep_table(const Input& folder, std::string_view stem, std::optional<InputFile>& kept, Reading& reading) {
  Files tables = tables_named(folder, {stem});
  if (tables.size() == 1) reading.sources.push_back(kept.emplace(*tables[0]));
  return tables;
}

}  // namespace

bool is_table_folder(const Input& folder) { return !edge_tables(folder).empty() || !vertex_tables(folder).empty(); }

void read_table_folder(const Input& folder, Reading& reading) {
  const InputFile* const edges = at_most_one(folder, edge_tables(folder), "edges");
  if (edges == nullptr) {
    throw InputError(folder.name, 0, "this folder has no edges.csv",
                     "add one, with the header 'source,target', or name the edge list and give `vertices`"_msg);
  }
  bool is_table = false;
  if (reading.vertex_files.empty()) {
    const InputFile* vertices = at_most_one(folder, vertex_tables(folder), "vertices");
    is_table = vertices != nullptr;
    if (!is_table) vertices = at_most_one(folder, json_files(folder), "vertices");
    if (vertices == nullptr && edges->key.ends_with(".edgelist"))
      vertices = at_most_one(folder, tables_named(folder, {"labels"}), "vertices");
    if (vertices != nullptr) reading.vertex_files = {*vertices};
  }
  if (!reading.vertex_files.empty() && !is_table) reading.form = "edge list";

  const TextFile file = reading.open(*edges, TextFile::kPartBytes);
  if (const Form* const form =
          reading.given_form == nullptr ? form_of_edges(file, reading.conventions) : reading.given_form;
      form != nullptr && form->read != nullptr && form->read != read_plain_edges) {
    read_as(*form, file, reading);
  } else {
    reading.directed_by_comment = directed_by_comment(file.text());
    read_edge_list(file, {.has_comments_among_rows = !is_table}, reading);
  }
  const Files hierarchies =
      reading.dynamic || reading.is_log ? keep_table(folder, "hierarchy", reading.hierarchy, reading) : Files();
  if (hierarchies.size() > 1 && !reading.has_other_hierarchy) {
    throw InputError(folder.name, 0,
                     fmt::format("both {} and {} could hold the hierarchy", hierarchies[0]->name, hierarchies[1]->name),
                     "remove one, or choose with `hierarchy`"_msg);
  }
  if (reading.builder.graph_count() > 1) keep_table(folder, "graphs", reading.classes, reading);
}

}  // namespace adit
