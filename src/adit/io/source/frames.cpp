#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/input.hpp"

namespace adit {
namespace {

std::size_t size_of(const FrameColumn& column) {
  return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
}

void check_column(const Frame& frame, const FrameColumn& column) {
  const auto fail = [&](const std::string& cause, std::string_view remedy) {
    throw InputError(frame.name, 0, fmt::format("the column {} has {}", excerpt(column.title), cause), remedy);
  };
  if (const std::size_t rows = size_of(frame.columns[0]); size_of(column) != rows) {
    fail(fmt::format("{}, and the first has {}", counted(size_of(column), "cell"), rows),
         "give every column a cell for each row");
  }
  const auto* const coded = std::get_if<CodedCells>(&column.cells);
  const auto* const texts = coded != nullptr ? &coded->texts : std::get_if<std::vector<std::string>>(&column.cells);
  const auto is_text = [](const std::string& text) {
    return std::min(text.find('\0'), valid_utf8_size(text)) == text.size();
  };
  if (!is_text(column.title) || (texts != nullptr && !std::ranges::all_of(*texts, is_text)))
    fail("a zero byte, or text that is not UTF-8", "decode it first");
}

}  // namespace

Input as_table_folder(std::vector<Frame> frames) {
  std::erase_if(frames, [](const Frame& frame) { return frame.columns.empty(); });
  std::ranges::sort(frames, {}, &Frame::name);
  if (frames.empty() || frames[0].name != "edges")
    throw InputError("the edges have no column", "give them a source and a target");
  Input folder{std::string(kFramesName), true};
  for (Frame& frame : frames) {
    for (const FrameColumn& column : frame.columns) check_column(frame, column);
    const auto lines = std::make_shared<std::string>(1 + size_of(frame.columns[0]), '\n');
    folder.files.push_back({frame.name, frame.name + ".csv", "", Bytes{*lines, lines}});
    folder.files.back().frame = std::make_shared<Frame>(std::move(frame));
  }
  return folder;
}

}  // namespace adit
