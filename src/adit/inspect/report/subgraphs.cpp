#include <fmt/format.h>

#include "adit/inspect/naive/shape.hpp"
#include "adit/inspect/report/page_data.hpp"

namespace adit::report {
namespace {

class SubgraphDescriber : public Describer {
 public:
  explicit SubgraphDescriber(const Graph& graph) : reader_(graph) {}

  std::string fields(const results::Pattern& parsed, Glossary& glossary) const override {
    const auto& pattern = results::as<Subgraph>(parsed);
    // The layout needs it to be connected.
    static_cast<void>(reader_.read(pattern));
    const auto edge = [&](const Subgraph::Edge& each) {
      const std::string label = each.label.empty() ? "" : fmt::format(",{}", glossary.word(each.label));
      return fmt::format("[{},{}{}]", each.source, each.target, label);
    };
    const std::string nodes = json_list(pattern.vertices, [&](const auto& items) { return glossary.words(items); });
    const auto in_class = [&](const auto& entry) {
      return fmt::format("[{},{}]", glossary.word(entry.first), entry.second);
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
  naive::ShapeReader reader_;
};

}  // namespace

template <>
std::unique_ptr<Describer> make_describer<Subgraph>(const Graph& graph, const Mining& /*mining*/) {
  return std::make_unique<SubgraphDescriber>(graph);
}

}  // namespace adit::report
