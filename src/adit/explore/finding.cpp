#include "adit/explore/finding.hpp"
#include "adit/miners/common/counted_lines.hpp"

#include <fmt/format.h>

namespace adit::explore {
namespace {

Json whole(double count) { return Json::raw(fmt::format("{:.0f}", count)); }

std::string_view inside(std::string_view object) { return object.substr(1, object.rfind('}') - 1); }

}  // namespace

std::string counted_object(const match::Pattern& pattern, const std::string& text, double matches,
                           const Json::Fields& more) {
  const auto items = [](const match::Pattern::Vertex& vertex) { return Json::list(vertex.items, std::identity()); };
  const auto ends = [](const match::Pattern::Edge& edge) {
    const std::string label = edge.label.value_or("");
    return Json::raw(fmt::format("[{},{}{}]", edge.source, edge.target, label.empty() ? "" : ',' + json_string(label)));
  };
  Json::Fields all{{"text", text}, {"matches", whole(matches)}};
  all.insert(all.end(), more.begin(), more.end());
  all.insert(all.end(),
             {{"vertices", Json::list(pattern.vertices, items)}, {"edges", Json::list(pattern.edges, ends)}});
  return Json::object(all).text;
}

std::string line_of(const Finding& finding, std::size_t number, const std::string& command) {
  Json::Fields head{{"miner", finding.miner}};
  if (finding.miner == "match" || finding.miner == "motifs") head.push_back({"pattern", number});
  std::string histogram;
  Json::Fields tail{{"stands_out", finding.claim.has_value()}};
  if (const std::optional<Claim>& claim = finding.claim) {
    tail.insert(tail.end(), {{"null", claim->null},
                             {"observed", whole(claim->observed)},
                             {"expected", Json::raw(fmt::format("{:#.8g}", claim->expected))}});
    // A test of classes has its own, which may be too small for a double.
    if (claim->null != "classes") tail.push_back({"adjusted_p", Json::raw(fmt::format("{:.3g}", claim->adjusted_p))});
    if (!claim->shuffled.empty()) {
      tail.push_back({"shuffles", claim->shuffled.size()});
      histogram = histogram_field(match::histogram_of(claim->shuffled));
    }
  }
  Json::Fields options;
  for (const auto& [name, value] : finding.again.settings)
    options.push_back({name, value.empty() ? Json(true) : value});
  if (finding.again.miner == finding.miner && !options.empty()) tail.push_back({"options", Json::object(options)});
  tail.insert(tail.end(), {{"sentence", finding.sentence}, {"reason", finding.reason}, {"command", command}});
  return fmt::format("{{{},{},{}{}}}", inside(Json::object(head).text), inside(finding.object),
                     inside(Json::object(tail).text), histogram);
}

}  // namespace adit::explore
