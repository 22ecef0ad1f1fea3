// The Trivial Graph Format: "ID [NAME]" lines, a line of "#", then "SOURCE TARGET [LABEL]" lines.
#include "adit/base/diagnostic.hpp"
#include "adit/io/forms/readers.hpp"

namespace adit {

bool is_tgf(const TextFile& file, const Conventions& /*conventions*/) {
  if (file.has_extension("tgf")) return true;
  std::string_view text = file.text();
  const std::string_view start = text.substr(0, TextFile::kPartBytes);
  if (start.find("#\n") == std::string_view::npos && start.find("#\r\n") == std::string_view::npos) return false;
  Interner ids;
  std::vector<std::string_view> names;
  for (std::string_view line; (line = trimmed(take_line(text))) != "#";) {
    if (line.empty() || is_comment_mark(line[0]) || ids.intern(take_word(line)) != names.size()) return false;
    names.push_back(trimmed(line));
  }
  // Those would be edges above a comment.
  const auto is_end = [&](std::string_view name) { return is_digits(name) || ids.find(take_word(name)) != kAbsent; };
  if (std::ranges::any_of(names, is_end) || past_white_space(text).empty()) return false;
  for (std::string_view line; !(line = take_content_line(text)).empty();) {
    if (ids.find(take_word(line)) == kAbsent || ids.find(take_word(line)) == kAbsent) return false;
  }
  return true;
}

void read_tgf(const TextFile& file, Reading& reading) {
  GraphBuilder& builder = reading.builder;
  bool is_past_vertices = false;
  for (std::string_view text = file.text(); !text.empty();) {
    std::string_view line = trimmed(take_line(text));
    const std::string_view id = take_word(line);
    is_past_vertices |= id == "#";
    if (id.empty() || id == "#") continue;
    const VertexId vertex = builder.vertex(id);
    if (!is_past_vertices) {
      builder.set_name(vertex, trimmed(line));
      continue;
    }
    const std::string_view target = take_word(line);
    if (target.empty()) refuse_lone_end(file, id.data());
    reading.add_edge(vertex, builder.vertex(target), trimmed(line));
  }
  if (!is_past_vertices)
    file.fail("this TGF file has no line of '#' above its edges", "add it, or give `form` edge-list"_msg);
}

}  // namespace adit
