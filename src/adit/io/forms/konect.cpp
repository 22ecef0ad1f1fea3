// An edge list under "% sym|asym|bip WEIGHTS" and, often, "% EDGES SOURCES TARGETS".
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

/// The words of the next line, if it is a comment.
std::string_view take_banner(std::string_view& text) {
  const std::string_view line = trimmed(take_line(text));
  return line.starts_with('%') ? line.substr(1) : "";
}

std::vector<const InputFile*> konect_files(const Input& folder) {
  std::vector<const InputFile*> found;
  for (const InputFile& file : folder.files) {
    if (file.base_name().starts_with("out.") && open_content(file, 1).start.view.starts_with('%'))
      found.push_back(&file);
  }
  return found;
}

}  // namespace

bool is_konect(const TextFile& file, const Conventions& /*conventions*/) {
  std::string_view text = file.text();
  std::string_view banner = take_banner(text);
  return is_among(take_word(banner), "sym asym bip");
}

void read_konect(const TextFile& file, Reading& reading) {
  std::string_view text = file.text();
  std::string_view banner = take_banner(text);
  const std::string_view kind = take_word(banner);
  if (!is_among(kind, "sym asym bip")) {
    file.fail(file.text().data(), "this is no KONECT banner", "start the file with '% sym', '% asym' or '% bip'");
  }
  reading.direction = kind == "asym" ? Direction::kDirected : Direction::kUndirected;
  read_edge_list(file, {.is_certain = true, .has_sides = kind == "bip", .is_ragged = true}, reading);

  std::string_view counts = take_banner(text);
  const std::uint64_t stated = whole_number(take_word(counts)).value_or(0);
  std::uint64_t rows = 0;
  reading.for_each_edge([&](Entry /*edge*/) { ++rows; });
  if (rows >= stated) return;
  reading.notes.push_back(warning(fmt::format("{} states {} and has {}; check whether it is cut short", file.name(),
                                              counted(stated, "edge"), with_commas(rows))));
}

bool is_konect_folder(const Input& folder) { return konect_files(folder).size() == 1; }

void read_konect_folder(const Input& folder, Reading& reading) {
  const std::vector<const InputFile*> files = konect_files(folder);
  if (files.size() != 1) throw InputError(folder.name, 0, "this has not just one out.* file", "name the file itself");
  read_konect(reading.open_edges(*files[0]), reading);
  note_unread_files(folder, reading);
}

}  // namespace adit
