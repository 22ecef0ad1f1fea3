// The tables of neo4j-admin's import, whose titles are NAME:TYPE. Nodes have :ID and :LABEL, and relationships have
// :START_ID, :END_ID and :TYPE. A header may have a file to itself.
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {
namespace {

/// Such as "personId:ID(Person)" or "tags:string[]".
struct TypedTitle {
  explicit TypedTitle(std::string_view title) {
    // APOC exports nodes and relationships as one table.
    constexpr std::pair<std::string_view, std::string_view> kOfApoc[] = {
        {"_id", ":ID"}, {"_labels", ":LABEL"}, {"_start", ":START_ID"}, {"_end", ":END_ID"}, {"_type", ":TYPE"}};
    for (const auto& [own, usual] : kOfApoc) title = title == own ? usual : title;
    if (const std::size_t open = title.find('{'); open < title.size()) {
      for (std::string_view options = title.substr(open + 1, title.rfind('}') - open - 1); !options.empty();) {
        std::string_view option = take_until(options, ',');
        if (trimmed(take_until(option, ':')) == "label") label = trimmed(option);
      }
      std::erase_if(label, [](char mark) { return mark == '\'' || mark == '"'; });
      title = title.substr(0, open);
    }
    if (const std::size_t open = title.rfind('(');
        title.ends_with(')') && open < title.size() && title.find(':') < open) {
      id_space = std::string(title.substr(open + 1, title.size() - open - 2)) + ':';
      title = title.substr(0, open);
    }
    const std::size_t colon = title.rfind(':');
    name = title.substr(0, colon);
    if (colon < title.size()) type = lower_case(title.substr(colon + 1));
  }

  std::string name;
  std::string type;
  /// Ids need only be unique within one, so it becomes their prefix.
  std::string id_space;
  /// That of all its nodes, as in ":ID{label:Person}".
  std::string label;
};

class Neo4jHeader {
 public:
  Neo4jHeader(const TextFile& file, const Conventions& conventions) : rows_(file, file.text(), ',') {
    std::string_view text = file.text();
    const std::string_view line = take_line(text);
    const char separator = conventions.separator != 0 ? conventions.separator : likeliest_separator(line);
    for (const std::string& title : cells_of(file, line, separator)) {
      check_title_length(file, line.data(), title);
      titles_.emplace_back(title);
      is_of_apoc_ |= title == "_start";
    }
    rows_ = CsvReader(file, text, separator);
    rows_.expect_width(titles_.size());
  }

  [[nodiscard]] bool has_nodes() const { return column_of("id") != kNoColumn; }
  [[nodiscard]] bool has_relationships() const {
    return column_of("start_id") != kNoColumn && column_of("end_id") != kNoColumn;
  }

  /// Its own rows, or those of a file that has no header.
  void read(Reading& reading, const TextFile* other = nullptr) const {
    CsvReader rows = other != nullptr ? rows_.over(*other) : rows_;
    if (has_nodes() && (!has_relationships() || is_of_apoc_)) add_nodes(rows, reading);
    if (has_relationships()) add_relationships(rows, reading);
  }

 private:
  [[nodiscard]] std::size_t column_of(std::string_view type) const {
    const auto found = std::ranges::find(titles_, type, &TypedTitle::type);
    return found == titles_.end() ? kNoColumn : static_cast<std::size_t>(found - titles_.begin());
  }

  VertexId vertex_in(const CsvReader& row, std::size_t column, GraphBuilder& builder) const {
    if (row.cells()[column].empty())
      row.fail("this row lacks an id", "fill it in, or check whether the file is cut short");
    return builder.vertex(std::string(titles_[column].id_space).append(row.cells()[column]));
  }

  void add_nodes(CsvReader rows, Reading& reading) const {
    GraphBuilder& builder = reading.builder;
    const std::size_t id = column_of("id");
    std::vector<bool> gives_name;
    for (const TypedTitle& title : titles_) {
      gives_name.push_back(title_rank(title.name, Role::kName, reading.conventions) != kNoColumn);
    }
    while (rows.next()) {
      if (is_of_apoc_ && rows.cells()[id].empty()) continue;
      const VertexId vertex = vertex_in(rows, id, builder);
      if (!titles_[id].label.empty()) builder.add_item(vertex, "label=" + titles_[id].label);
      for (std::size_t column = 0; column < titles_.size(); ++column) {
        const TypedTitle& title = titles_[column];
        std::string_view cell = reading.conventions.value_or_empty(rows.cells()[column]);
        if (column == id || title.type == "ignore") continue;
        if (gives_name[column]) builder.set_name(vertex, std::exchange(cell, {}));
        const bool is_list = title.type == "label" || title.type.ends_with("[]");
        while (!cell.empty()) {
          const std::string_view value =
              is_list ? trimmed(take_until(cell, is_of_apoc_ ? ':' : ';')) : std::exchange(cell, {});
          if (!value.empty())
            builder.add_item(vertex, fmt::format("{}={}", title.type == "label" ? "label" : title.name, value));
        }
      }
    }
  }

  void add_relationships(CsvReader& rows, Reading& reading) const {
    const std::size_t ends[] = {column_of("start_id"), column_of("end_id")};
    std::vector<std::string> names;
    for (const TypedTitle& title : titles_) names.push_back(title.name.empty() ? title.type : title.name);
    Columns columns(rows.file().name(), 1, names, reading.conventions);
    columns.give(Role::kSource, ends[0], "by its type");
    columns.give(Role::kTarget, ends[1], "by its type");
    reading.conventions.columns.contains(Role::kLabel) ? columns.take({Role::kLabel})
                                                       : columns.give(Role::kLabel, column_of("type"), "by its type");
    EdgeRules::find_roles(columns, [](std::size_t /*column*/) { return true; });
    const EdgeRules rules = reading.rules_for(columns);
    while (rows.next()) {
      if (is_of_apoc_ && rows.cells()[ends[0]].empty()) continue;
      const VertexId source = vertex_in(rows, ends[0], reading.builder);
      reading.add_edge(source, vertex_in(rows, ends[1], reading.builder), rules, rows.cells(), rows.file(),
                       rows.row().data());
    }
  }

  std::vector<TypedTitle> titles_;
  CsvReader rows_;
  bool is_of_apoc_ = false;
};

bool first_line_has(std::string_view text, std::string_view word) {
  return take_line(text).find(word) != std::string_view::npos;
}

bool is_table_file(const InputFile& file) { return file.key.ends_with(".csv") || file.key.ends_with(".tsv"); }

bool starts_with_title(const InputFile& file, std::string_view title) {
  return is_table_file(file) && first_line_has(glance_at(file, 1 << 16).view, title);
}

/// Those that go under people_header.csv: people.csv, people-part2.csv and the like.
std::vector<const InputFile*> parts_under(const InputFile& header, const Input& folder) {
  const auto is_header = [](const InputFile& file) {
    return is_table_file(file) && file.base_name().find("header") != std::string_view::npos;
  };
  // How much of a file's name a header's has too. Zero if the rest is more than the number of a part.
  const auto fit = [](const InputFile& top, const InputFile& file) -> std::size_t {
    std::string stem = top.key.substr(0, top.key.rfind('.'));
    stem = plain_title(stem.erase(stem.rfind("header"), 6));
    const std::string name = plain_title(file.key.substr(0, file.key.rfind('.')));
    std::string_view rest = std::string_view(name).substr(std::min(stem.size(), name.size()));
    for (const std::string_view word : {"data", "part"}) rest.remove_prefix(rest.starts_with(word) ? word.size() : 0);
    return name.starts_with(stem) && (rest.empty() || is_digits(rest)) ? stem.size() + 1 : 0;
  };
  std::vector<const InputFile*> parts;
  for (const InputFile& file : folder.files) {
    if (!is_header(header) || !is_table_file(file) || is_header(file) || fit(header, file) == 0) continue;
    const auto fits_better = [&](const InputFile& other) {
      return is_header(other) && fit(other, file) > fit(header, file);
    };
    if (std::ranges::none_of(folder.files, fits_better)) parts.push_back(&file);
  }
  return parts;
}

}  // namespace

bool is_neo4j(const TextFile& file, const Conventions& conventions) {
  return (first_line_has(file.text(), ":START_ID") ||
          (first_line_has(file.text(), "_labels") && first_line_has(file.text(), "_start"))) &&
         Neo4jHeader(file, conventions).has_relationships();
}

void read_neo4j(const TextFile& file, Reading& reading) {
  const Neo4jHeader header(file, reading.conventions);
  if (!header.has_relationships()) {
    file.fail(file.text().data(), "this header lacks :START_ID or :END_ID", "add them, or correct `form`"_msg);
  }
  header.read(reading);
}

bool is_neo4j_nodes(const TextFile& file, const Conventions& conventions) {
  return !conventions.columns.contains(Role::kId) && first_line_has(file.text(), ":ID") &&
         Neo4jHeader(file, conventions).has_nodes();
}

void read_neo4j_nodes(const TextFile& file, Reading& reading) { Neo4jHeader(file, reading.conventions).read(reading); }

bool is_neo4j_folder(const Input& folder) {
  return std::ranges::any_of(folder.files, [](const InputFile& file) { return starts_with_title(file, ":START_ID"); });
}

void read_neo4j_folder(const Input& folder, Reading& reading) {
  for (const std::string_view title : {":ID", ":START_ID"}) {
    reading.list_vertices();
    for (const InputFile& source : folder.files) {
      if (!starts_with_title(source, title)) continue;
      const TextFile file = read_text(source);
      const Neo4jHeader header(file, reading.conventions);
      if (title == ":ID" ? !header.has_nodes() || header.has_relationships() : !header.has_relationships()) continue;
      header.read(reading);
      reading.sources.push_back(source);
      file.note_doubts(reading.notes);
      const std::vector<const InputFile*> parts = parts_under(source, folder);
      if (std::string_view below = file.text(); parts.empty() && (take_line(below), past_white_space(below).empty()) &&
                                                source.key.find("header") != std::string::npos)
        file.fail("no file has the rows for this header",
                  "name them as it is named, but for 'header': people.csv for people_header.csv");
      for (const InputFile* part : parts) {
        const TextFile rows = reading.open(*part);
        header.read(reading, &rows);
      }
    }
  }
  if (!reading.is_listed.empty()) reading.vertex_list = "the nodes";
}

}  // namespace adit
