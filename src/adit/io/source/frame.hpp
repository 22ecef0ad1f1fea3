#pragma once
// A table in memory, whose columns have types.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace adit {

/// Places among some texts. A negative one is a missing value.
struct CodedCells {
  [[nodiscard]] std::size_t size() const { return codes.size(); }

  std::vector<std::int64_t> codes;
  std::vector<std::string> texts;
};

struct FrameColumn {
  std::string title;
  std::variant<std::vector<std::string>, std::vector<std::int64_t>, std::vector<double>, CodedCells> cells;
};

struct Frame {
  /// That of its file in a table folder, such as "edges".
  std::string name;
  std::vector<FrameColumn> columns;
};

}  // namespace adit
