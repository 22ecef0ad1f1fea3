// "c COMMENT" lines, "p PROBLEM VERTICES EDGES", then "e U V" for an edge or "a U V WEIGHT" for an arc.

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/forms/numbered.hpp"

namespace adit {
namespace {

std::string_view take_dimacs_line(std::string_view& text) {
  while (true) {
    const std::string_view line = take_content_line(text);
    if (!line.starts_with('c')) return line;
  }
}

}  // namespace

bool is_dimacs(const TextFile& file, const Conventions& /*conventions*/) {
  std::string_view text = file.text();
  std::string_view line = take_dimacs_line(text);
  return take_word(line) == "p" && is_among(take_word(line), "edge edges col clq sp max min asn tw td tdp cep ds") &&
         is_digits(take_word(line)) && is_digits(take_word(line));
}

void read_dimacs(const TextFile& file, Reading& reading) {
  std::string_view text = file.text();
  std::string_view line = take_dimacs_line(text);
  if (take_word(line) != "p") file.fail(line.data(), "this is no problem line", "write 'p edge VERTICES EDGES'");
  take_word(line);
  const NumberedVertices vertices(file, stated_vertices(file, take_word(line)), reading);
  const std::uint64_t stated = stated_count(file, take_word(line), "edges");

  std::uint64_t found = 0;
  std::optional<EdgeRules> rules;
  while (!(line = take_dimacs_line(text)).empty()) {
    // The PACE challenges leave out the letter.
    const std::string_view tag = is_digits(line.substr(0, 1)) ? "e" : take_word(line);
    if (!is_among(tag, "e a n")) {
      file.fail(tag.data(), fmt::format("{} starts no known line", excerpt(tag)),
                "start each with 'e', 'a', 'n' or 'c'");
    }
    const VertexId vertex = vertices.named(take_word(line));
    if (tag == "n") {
      if (!trimmed(line).empty()) reading.builder.add_item(vertex, fmt::format("value={}", trimmed(line)));
      continue;
    }
    if (tag == "a") reading.direction = Direction::kDirected;
    const VertexId target = vertices.named(take_word(line));
    // A problem of flow has bounds before its cost.
    const std::string_view weight = trimmed(line).find_first_of(" \t") < line.size() ? "" : trimmed(line);
    if (!rules) rules.emplace(reading.rules_for(file, std::vector<std::string>(weight.empty() ? 0 : 1, "weight")));
    reading.add_edge(vertex, target, *rules, {&weight, 1}, file, line.data());
    ++found;
  }
  // Published instances disagree on whether an edge counts once or twice.
  if (found != 2 * stated && 2 * found != stated) check_count(file, stated, found, "edge");
}

}  // namespace adit
