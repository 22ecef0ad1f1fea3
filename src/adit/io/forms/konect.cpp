// An edge list under "% sym|asym|bip WEIGHTS" and, often, "% EDGES SOURCES TARGETS".
#include "adit/io/forms/readers.hpp"

#include "adit/base/decimal.hpp"
#include "adit/errors.hpp"
#include "adit/io/forms/numbered.hpp"
#include "adit/io/markup/timed_elements.hpp"

#include <map>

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

/// In a dynamic network, "U V +1 TIME" starts an edge and "U V -1 TIME" ends it.
void read_changes(const TextFile& file, Reading& reading) {
  struct Change {
    double time;
    TimeId name;
    bool starts;
  };
  const bool has_times = reading.conventions.columns.contains(Role::kTime) || reading.wants_times;
  std::map<std::pair<VertexId, VertexId>, std::vector<Change>> changes;
  read_vertex_files(file, nullptr, reading);
  for (std::string_view text = file.text(), line; !(line = take_content_line(text)).empty();) {
    const std::string_view cells[] = {take_word(line), take_word(line), take_word(line), take_word(line)};
    if (!parse_decimal(cells[3]))
      file.fail(cells[0].data(), "this change has no time", "write 'SOURCE TARGET +1 TIME', or -1");
    const auto vertex = [&](std::size_t end) {
      return reading.has_sides ? reading.side_vertex(end, cells[end]) : reading.builder.vertex(cells[end]);
    };
    const VertexId ends[] = {vertex(0), vertex(1)};
    const bool starts = sign_of(cells[2]) == '+';
    if (!has_times && starts) reading.add_edge(ends[0], ends[1]);
    const bool is_turned = reading.direction == Direction::kUndirected && ends[0] > ends[1];
    if (has_times)
      changes[{ends[is_turned ? 1 : 0], ends[is_turned ? 0 : 1]}].push_back(
          {parse_decimal(cells[3]).value_or(0), reading.time(cells[3], file, cells[3].data()), starts});
  }
  if (!has_times)
    return void(reading.notes.emplace_back("took every edge that is there at any time; `dynamic` gives snapshots"_msg));
  TimedElements timed(file, reading);
  for (auto& [ends, own] : changes) {
    std::ranges::stable_sort(own, {}, &Change::time);
    TimeSpans spans;
    for (const Change& change : own) {
      const bool is_there = !spans.empty() && spans.back().end == kAbsent;
      if (change.starts && !is_there) spans.push_back({.start = change.name, .is_end_open = true});
      if (!change.starts && is_there) spans.back().end = change.name;
    }
    if (!spans.empty()) timed.add_edge(ends.first, ends.second, std::move(spans));
  }
  timed.finish();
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
  if (take_word(banner) == "dynamic" && !reading.conventions.is_early_reading)
    return read_changes(file.whole(), reading);
  read_edge_list(file, {.is_certain = true, .is_ragged = true}, reading);

  std::string_view counts = take_banner(text);
  const std::uint64_t stated = whole_number(take_word(counts)).value_or(0);
  const std::uint64_t rows = reading.edge_count() + reading.tally.zeros + reading.tally.unwanted;
  if (rows < stated) warn_of_count(file, stated, rows, reading.notes);
}

bool is_konect_folder(const Input& folder) { return std::ranges::count_if(folder.files, is_konect_file) == 1; }

void read_konect_folder(const Input& folder, Reading& reading) {
  if (!is_konect_folder(folder))
    throw InputError(folder.name, 0, "this has not just one out.* file", "name the file itself");
  read_konect(reading.open(*std::ranges::find_if(folder.files, is_konect_file), TextFile::kPartBytes), reading);
}

}  // namespace adit
