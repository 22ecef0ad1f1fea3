#pragma once

// For the forms that state how many vertices there are, and then refer to them by number.

#include <cstdint>
#include <string_view>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// The value of `word`, which is in `file`. Throws InputError, saying that it should be `what`, unless it is digits.
std::uint64_t stated_count(const TextFile& file, std::string_view word, std::string_view what);
/// The same for vertices, which take memory even if no edge names them.
std::uint64_t stated_vertices(const TextFile& file, std::string_view word);
/// Throws InputError unless they are equal.
void check_count(const TextFile& file, std::uint64_t stated, std::uint64_t found, std::string_view one,
                 std::string_view many = {});

/// For forms whose counts of edges are often wrong.
void warn_of_count(const TextFile& file, std::uint64_t stated, std::uint64_t found, Notes& notes);

class NumberedVertices {
 public:
  /// Adds the vertices 1 to `count`, on one side of a bipartite graph if `side` is 0 or 1.
  NumberedVertices(const TextFile& file, std::uint64_t count, Reading& reading, std::optional<std::size_t> side = {});

  [[nodiscard]] std::size_t size() const { return vertices_.size(); }
  /// From 0.
  VertexId operator[](std::size_t place) const { return vertices_[place]; }
  /// The vertex that `word` numbers. Throws InputError if there is none.
  [[nodiscard]] VertexId named(std::string_view word) const {
    const std::uint64_t place = whole_number(word).value_or(0) - 1;
    if (place >= size()) refuse(word);
    return vertices_[place];
  }

 private:
  [[noreturn]] void refuse(std::string_view word) const;

  const TextFile& file_;
  std::vector<VertexId> vertices_;
};

}  // namespace adit
