// "t # NAME", "v ID LABEL" and "e SOURCE TARGET [LABEL]" lines, with an optional "t # -1" at the end.
// Programs for subgraph matching write "t VERTICES EDGES" and "v ID LABEL DEGREE" instead, and AADAGE "g NAME" and
// "n ID ITEM:ITEM:...".

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/forms/block_file.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// What follows the name, such as the "* SUPPORT" of gSpan's own output, is a comment.
BlockStart parse_t_line(const TextFile& file, std::string_view rest) {
  skip_blanks(rest);
  if (rest.starts_with('#')) rest.remove_prefix(1);
  const std::string_view name = take_word(rest);
  if (name.empty() && name.data() == file.text().data() + file.text().size()) {
    file.fail(name.data(), "the file ends before this graph's name", "check whether it is cut short");
  }
  return {name, name == "-1"};
}

void add_label(const TextFile& file, std::string_view rest, VertexId vertex, GraphBuilder& builder) {
  const std::string_view label = take_word(rest);
  if (label.empty()) {
    file.fail(rest.data(), "this vertex has no label", "write 'v ID LABEL', or check whether the file is cut short");
  }
  if (!take_word(rest).empty()) {
    file.fail(rest.data(), "this vertex has several labels", "write 'v ID LABEL', or use a table folder for itemsets");
  }
  builder.add_item(vertex, label);
}

constexpr BlockSyntax kGspanSyntax{'t', 'v', parse_t_line, add_label};

/// What follows the 't' are counts, so graphs go by number.
BlockStart parse_counts(const TextFile& /*file*/, std::string_view /*rest*/) { return {}; }

void add_label_before_degree(const TextFile& file, std::string_view rest, VertexId vertex, GraphBuilder& builder) {
  const std::string_view label = take_word(rest);
  if (!is_digits(trimmed(rest))) {
    file.fail(rest.data(), "this vertex lacks its degree",
              "write 'v ID LABEL DEGREE', or check whether the file is cut short");
  }
  builder.add_item(vertex, label);
}

constexpr BlockSyntax kDegreeSyntax{'t', 'v', parse_counts, add_label_before_degree};

BlockStart parse_g_line(const TextFile& /*file*/, std::string_view rest) { return {trimmed(rest)}; }

void add_items(const TextFile& file, std::string_view rest, VertexId vertex, GraphBuilder& builder) {
  std::string_view list = take_word(rest);
  if (!take_word(rest).empty())
    file.fail(rest.data(), "this vertex has a blank among its items", "join them with colons, as in 'n 0 1:2:3'");
  while (!list.empty()) {
    if (const std::string_view item = take_until(list, ':'); !item.empty()) builder.add_item(vertex, item);
  }
}

constexpr BlockSyntax kAadageSyntax{'g', 'n', parse_g_line, add_items};

/// Only their sum shows that the last numbers are degrees, and not second labels, and that no edge is lost.
void check_degrees(const TextFile& file, const Reading& reading) {
  std::uint64_t stated = 0;
  for (std::string_view text = file.text(), line; !(line = take_content_line(text)).empty();) {
    if (line[0] != 'v') continue;
    line = trimmed(line);
    stated += whole_number(line.substr(line.find_last_of(" \t") + 1)).value_or(0);
  }
  const std::uint64_t edges = reading.edge_count();
  // An edge may be listed in both directions.
  if (reading.given_form != nullptr || stated == 2 * edges || stated == edges) return;
  file.fail(
      fmt::format("the last numbers of the vertices add up to {}, so they are not the degrees of {}",
                  with_commas(stated), counted(edges, "edge")),
      "check whether the file is cut short; give `form` degrees to ignore them, or use a table folder for itemsets"_msg);
}

}  // namespace

bool is_gspan(const TextFile& file, const Conventions& /*conventions*/) {
  return starts_as_blocks(file.text(), kGspanSyntax);
}

void read_gspan(const TextFile& file, Reading& reading) { read_blocks(file, kGspanSyntax, reading); }

bool is_aadage(const TextFile& file, const Conventions& /*conventions*/) {
  return starts_as_blocks(file.text(), kAadageSyntax);
}

void read_aadage(const TextFile& file, Reading& reading) { read_blocks(file, kAadageSyntax, reading); }

bool is_degree_file(const TextFile& file, const Conventions& /*conventions*/) {
  std::string_view text = file.text();
  std::string_view line = take_content_line(text);
  if (take_word(line) != "t" || !is_digits(take_word(line)) || !is_digits(take_word(line))) return false;
  line = take_content_line(text);
  return take_word(line) == "v" && !take_word(line).empty() && !take_word(line).empty() && is_digits(trimmed(line));
}

void read_degree_file(const TextFile& file, Reading& reading) {
  read_blocks(file, kDegreeSyntax, reading);
  check_degrees(file, reading);
}

}  // namespace adit
