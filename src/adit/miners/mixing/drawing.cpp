#include <fmt/format.h>

#include "adit/miners/mixing/definition.hpp"
#include "adit/miners/parts/drawing.hpp"

namespace adit::mixing {
namespace {

struct MixingDrawing : Drawing {
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& table = as<Mixing>(parsed);
    const std::vector<std::string> values = values_in(table);
    const auto place = [&](const std::string& value) { return std::ranges::find(values, value) - values.begin(); };
    const auto cell = [&](const Mixing::Pair& pair) {
      return fmt::format("[{},{},{},{}]", place(pair.values[0]), place(pair.values[1]), pair.links, pair.expected);
    };
    const auto item = [&](const std::string& value) { return std::to_string(names.word(table.item(value))); };
    return fmt::format(R"("column":{},"values":{},"items":{},"pairs":{})", table.column ? shown(*table.column) : "null",
                       json_list(values, shown), json_list(values, item), json_list(table.pairs, cell));
  }
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<MixingDrawing>(graph, run);
}

}  // namespace adit::mixing
