// "g NAME", "n ID ITEM:ITEM:..." and "e SOURCE TARGET" lines.

#include "adit/io/forms/block_file.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

BlockStart parse_g_line(const TextFile& /*file*/, std::string_view rest) { return {trimmed(rest)}; }

void add_items(const TextFile& file, std::string_view rest, VertexId vertex, GraphBuilder& builder) {
  std::string_view list = take_word(rest);
  if (!take_word(rest).empty()) {
    file.fail(rest.data(), "this vertex has a blank among its items", "join them with colons, as in 'n 0 1:2:3'");
  }
  while (!list.empty()) {
    const std::string_view item = take_until(list, ':');
    if (!item.empty()) builder.add_item(vertex, item);
  }
}

constexpr BlockSyntax kAadageSyntax{'g', 'n', parse_g_line, add_items};

}  // namespace

bool is_aadage(const TextFile& file, const Conventions& /*conventions*/) {
  return starts_as_blocks(file.text(), kAadageSyntax);
}

void read_aadage(const TextFile& file, Reading& reading) {
  reading.direction = Direction::kDirected;
  read_blocks(file, kAadageSyntax, reading);
}

}  // namespace adit
