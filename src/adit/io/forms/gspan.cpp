// "t # NAME", "v ID LABEL" and "e SOURCE TARGET [LABEL]" lines, with an optional "t # -1" at the end.
#include "adit/io/forms/forms.hpp"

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

}  // namespace

bool is_gspan(std::string_view text) { return starts_as_blocks(text, kGspanSyntax); }

void read_gspan(const TextFile& file, Reading& reading) {
  reading.form = "gSpan";
  reading.direction = Direction::kUndirected;
  read_blocks(file, kGspanSyntax, reading);
}

}  // namespace adit
