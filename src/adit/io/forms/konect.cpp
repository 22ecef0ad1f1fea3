// An edge list under "% sym|asym|bip WEIGHTS" and, often, "% EDGES SOURCES TARGETS".
#include "adit/io/forms/readers.hpp"

#include "adit/errors.hpp"
#include "adit/io/forms/numbered.hpp"

namespace adit {
namespace {

/// The words of the next line, if it is a comment.
std::string_view take_banner(std::string_view& text) {
  const std::string_view line = trimmed(take_line(text));
  return line.starts_with('%') ? line.substr(1) : "";
}

bool is_konect_file(const InputFile& file) {
  return file.base_name().starts_with("out.") && glance_at(file, 1).view.starts_with('%');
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
  reading.has_sides = kind == "bip";
  read_edge_list(file, {.is_certain = true, .is_ragged = true}, reading);

  std::string_view counts = take_banner(text);
  const std::uint64_t stated = whole_number(take_word(counts)).value_or(0);
  if (reading.edge_count() < stated) warn_of_count(file, stated, reading.edge_count(), reading.notes);
}

bool is_konect_folder(const Input& folder) { return std::ranges::count_if(folder.files, is_konect_file) == 1; }

void read_konect_folder(const Input& folder, Reading& reading) {
  if (!is_konect_folder(folder))
    throw InputError(folder.name, 0, "this has not just one out.* file", "name the file itself");
  read_konect(reading.open(*std::ranges::find_if(folder.files, is_konect_file), TextFile::kPartBytes), reading);
}

}  // namespace adit
