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
    title = title.substr(0, title.find('{'));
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
    has_relationships() ? add_relationships(rows, reading) : add_nodes(rows, reading);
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

  void add_nodes(CsvReader& rows, Reading& reading) const {
    GraphBuilder& builder = reading.builder;
    const std::size_t id = column_of("id");
    std::vector<bool> gives_name;
    for (const TypedTitle& title : titles_) {
      gives_name.push_back(title_rank(title.name, Role::kName, reading.conventions) != kNoColumn);
    }
    while (rows.next()) {
      const VertexId vertex = vertex_in(rows, id, builder);
      for (std::size_t column = 0; column < titles_.size(); ++column) {
        const TypedTitle& title = titles_[column];
        std::string_view cell = reading.conventions.value_or_empty(rows.cells()[column]);
        if (column == id || title.type == "ignore") continue;
        if (gives_name[column]) builder.set_name(vertex, std::exchange(cell, {}));
        const bool is_list = title.type == "label" || title.type.ends_with("[]");
        while (!cell.empty()) {
          const std::string_view value = is_list ? trimmed(take_until(cell, ';')) : std::exchange(cell, {});
          if (!value.empty())
            builder.add_item(vertex, fmt::format("{}={}", title.type == "label" ? "label" : title.name, value));
        }
      }
    }
  }

  void add_relationships(CsvReader& rows, Reading& reading) const {
    const std::size_t ends[] = {column_of("start_id"), column_of("end_id")};
    const bool is_label_given = reading.conventions.columns.contains(Role::kLabel);
    std::size_t label = is_label_given ? kNoColumn : column_of("type");
    std::vector<std::string_view> ignored;
    for (std::size_t column = 0; column < titles_.size(); ++column) {
      if (is_label_given && title_rank(titles_[column].name, Role::kLabel, reading.conventions) != kNoColumn)
        label = column;
      if (column != ends[0] && column != ends[1] && column != label) ignored.push_back(titles_[column].name);
    }
    if (!ignored.empty())
      reading.notes.push_back(fmt::format("{}: ignored {}", rows.file().name(), first_few(ignored)));

    while (rows.next()) {
      const VertexId source = vertex_in(rows, ends[0], reading.builder);
      reading.add_edge(source, vertex_in(rows, ends[1], reading.builder),
                       label == kNoColumn ? "" : rows.cells()[label]);
    }
  }

  std::vector<TypedTitle> titles_;
  CsvReader rows_;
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
  const auto stem_of = [](const InputFile& file) {
    std::string stem = file.key.substr(0, file.key.rfind('.'));
    for (const std::string_view word : {"header", "part"}) {
      if (const std::size_t at = stem.rfind(word); at < stem.size()) stem.erase(at, word.size());
    }
    std::erase_if(stem, [](char character) {
      return std::string_view("0123456789-_.").find(character) != std::string_view::npos;
    });
    return stem;
  };
  std::vector<const InputFile*> parts;
  if (header.base_name().find("header") == std::string_view::npos) return parts;
  for (const InputFile& file : folder.files) {
    const bool is_header = file.base_name().find("header") != std::string_view::npos;
    if (is_table_file(file) && !is_header && stem_of(file) == stem_of(header)) parts.push_back(&file);
  }
  return parts;
}

}  // namespace

bool is_neo4j(const TextFile& file, const Conventions& conventions) {
  return first_line_has(file.text(), ":START_ID") && Neo4jHeader(file, conventions).has_relationships();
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
      for (const InputFile* part : parts_under(source, folder)) {
        const TextFile rows = reading.open(*part);
        header.read(reading, &rows);
      }
    }
  }
  if (!reading.is_listed.empty()) reading.vertex_list = "the nodes";
}

}  // namespace adit
