// NAME.cites has the rows "CITED CITING", and NAME.content the rows "ID BIT BIT ... CLASS", with a bit for each word.
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include "adit/errors.hpp"

namespace adit {

bool is_linqs_folder(const Input& folder) { return folder.find("*.cites") != nullptr; }

void read_linqs_folder(const Input& folder, Reading& reading) {
  const InputFile* const cites = folder.find("*.cites");
  if (cites == nullptr)
    throw InputError(folder.name, 0, "this folder has no .cites file", "add it, or correct `form`"_msg);
  const InputFile* const content = folder.find("*.content");
  if (content != nullptr && reading.vertex_files.empty()) reading.vertex_files = {*content};
  read_linqs(reading.open(*cites, TextFile::kPartBytes), reading);
}

void read_linqs_content(const TextFile& file, Reading& reading) {
  CsvReader rows(file, file.text(), reading.conventions.separator != 0 ? reading.conventions.separator : ' ');
  while (rows.next()) {
    const auto cells = rows.cells();
    if (cells.size() < 2 || cells[0].empty()) rows.fail("this row lacks an id or a class", "write 'ID BIT ... CLASS'");
    rows.expect_width(cells.size());
    const VertexId vertex = reading.builder.vertex(cells[0]);
    for (std::size_t word = 1; word + 1 < cells.size(); ++word) {
      const std::string_view cell = cells[word];
      if (cell == "0" || cell == "0.0") continue;
      const bool is_bit = cell == "1" || cell == "1.0";
      reading.builder.add_item(vertex, is_bit ? fmt::format("word{}", word) : fmt::format("word{}={}", word, cell));
    }
    reading.builder.add_item(vertex, fmt::format("class={}", cells.back()));
  }
}

}  // namespace adit
