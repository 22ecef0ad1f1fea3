#include <fmt/format.h>

#include <cmath>

#include "adit/api/library_door.hpp"
#include "adit/base/decimal.hpp"

namespace adit {
namespace {

void append_cell(std::string& out, const std::string& text) { out += '"' + with_quotes_doubled(text) + '"'; }
void append_cell(std::string& out, std::int64_t number) { out += std::to_string(number); }
void append_cell(std::string& out, double number) { out += std::isnan(number) ? "" : shortest_decimal(number); }

/// As the file that it would be saved to, so that tables in memory and on disk have one reader.
InputFile as_csv(const std::string& name, const std::vector<Column>& table) {
  const auto size_of = [](const Column& each) { return std::visit([](auto& all) { return all.size(); }, each.cells); };
  auto text = std::make_shared<std::string>();
  append_joined(*text, table, ",", [&](const Column& column) {
    append_cell(*text, column.title);
    if (size_of(column) == size_of(table[0])) return;
    throw InputError(name, 0,
                     fmt::format("the column {} has {}, and the first has {}", excerpt(column.title),
                                 counted(size_of(column), "cell"), size_of(table[0])),
                     "give every column a cell for each row");
  });
  for (std::size_t row = 0; row < size_of(table[0]); ++row) {
    append_joined(*text += '\n', table, ",", [&](const Column& column) {
      std::visit([&](const auto& cells) { append_cell(*text, cells[row]); }, column.cells);
    });
  }
  *text += '\n';
  return {name, name + ".csv", "", Bytes{*text, text}};
}

}  // namespace

std::shared_ptr<const Graph> open_graph(const std::string& path, const Options& options, const Callbacks& callbacks) {
  return api::LibraryDoor(callbacks).load(path, options);
}

std::shared_ptr<const Graph> make_graph(const Tables& tables, const Options& options, const Callbacks& callbacks) {
  if (tables.edges.empty()) throw InputError("the edges have no column", "give them a source and a target");
  Input folder{"tables in memory", true, {as_csv("edges", tables.edges)}};
  if (!tables.hierarchy.empty()) folder.files.push_back(as_csv("hierarchy", tables.hierarchy));
  if (!tables.vertices.empty()) folder.files.push_back(as_csv("vertices", tables.vertices));
  Options all = options;
  all.insert_or_assign("separator", "comma");
  return api::LibraryDoor(callbacks).load(folder.name, all, folder);
}

RunAccount mine_by_name(std::string_view miner, const Graph& graph, const Options& options,
                        const std::function<void(const std::any&)>& take, const Callbacks& callbacks) {
  return api::LibraryDoor(callbacks).mine(miner, graph, options, take);
}

}  // namespace adit
