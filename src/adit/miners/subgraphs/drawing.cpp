#include <fmt/format.h>

#include "adit/miners/parts/drawing.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/shape.hpp"

namespace adit::subgraphs {
namespace {

class SubgraphDrawing : public Drawing {
 public:
  using Drawing::Drawing;

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& pattern = as<Subgraph>(parsed);
    // The layout needs it to be connected.
    static_cast<void>(reader_.read(pattern));
    const auto edge = [&](const Subgraph::Edge& each) {
      const std::string label = each.label.empty() ? "" : fmt::format(",{}", names.word(each.label));
      return fmt::format("[{},{}{}]", each.source, each.target, label);
    };
    const std::string nodes = json_list(pattern.vertices, [&](const auto& items) { return names.words(items); });
    const auto in_class = [&](const auto& entry) {
      return fmt::format("[{},{}]", names.word(entry.first), entry.second);
    };
    const std::string test = !pattern.p
                                 ? ""
                                 : fmt::format(R"("p":{},"adjusted":{},"classes":{},)", *pattern.p,
                                               pattern.adjusted_p.value_or(1), json_list(pattern.classes, in_class));
    return test + fmt::format(R"("support":{},"nodes":{},"edges":{})",
                              pattern.support ? std::to_string(*pattern.support) : "null", nodes,
                              json_list(pattern.edges, edge));
  }

 private:
  ShapeReader reader_{graph_};
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& mining) const {
  return std::make_unique<SubgraphDrawing>(graph, mining);
}

}  // namespace adit::subgraphs
