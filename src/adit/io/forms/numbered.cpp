#include "adit/io/forms/numbered.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {

std::uint64_t stated_count(const TextFile& file, std::string_view word, std::string_view what) {
  if (const std::optional<std::uint64_t> count = whole_number(word)) return *count;
  file.fail(word.data(),
            word.empty() ? fmt::format("the number of {} is missing", what)
                         : fmt::format("{} is not a number of {}", excerpt(word), what),
            "correct this line, or name the file's form with `form`"_msg);
}

std::uint64_t stated_vertices(const TextFile& file, std::string_view word) {
  const std::uint64_t count = stated_count(file, word, "vertices");
  if (count > kMostImplied + file.text().size()) {
    file.fail(word.data(), fmt::format("this states {} vertices, far more than the file can name", with_commas(count)),
              "correct the number, or save the edges alone as an edge list");
  }
  return count;
}

void check_count(const TextFile& file, std::uint64_t stated, std::uint64_t found, std::string_view one,
                 std::string_view many) {
  if (stated == found) return;
  file.fail(fmt::format("this file states {} and has {}", counted(stated, one, many), with_commas(found)),
            found < stated ? "check whether it is cut short, or correct the number" : "correct the number");
}

void warn_of_count(const TextFile& file, std::uint64_t stated, std::uint64_t found, Notes& notes) {
  notes.push_back(warning(fmt::format("{} states {} and has {}; check whether it is cut short", file.name(),
                                      counted(stated, "edge"), with_commas(found))));
}

NumberedVertices::NumberedVertices(const TextFile& file, std::uint64_t count, Reading& reading,
                                   std::optional<std::size_t> side)
    : file_(file) {
  for (std::uint64_t number = 1; number <= count; ++number) {
    const std::string id = std::to_string(number);
    vertices_.push_back(side ? reading.side_vertex(*side, id) : reading.builder.vertex(id));
  }
}

void NumberedVertices::refuse(std::string_view word) const {
  if (word.empty()) refuse_lone_end(file_, word.data());
  file_.fail(word.data(), fmt::format("{} is not among the vertices, which are 1 to {}", excerpt(word), size()),
             "correct it, or the number of vertices at the top");
}

}  // namespace adit
