#include "adit/miners/coevolution/render.hpp"

#include <fmt/format.h>

#include "adit/base/bytes.hpp"
#include "adit/base/text.hpp"
#include "adit/miners/common/names.hpp"

namespace adit::coevolution {

Renderer::Renderer(const Graph& graph, const Movements& movements, const MinerSetup& setup)
    : format_(setup.format), vertices_(vertex_labels(graph, setup)) {
  for (Step step = 0; step < movements.steps; ++step)
    times_.push_back(escaped_name(graph.snapshots.times[step], format_));
  for (const HierarchyNode& node : movements.nodes) {
    for (const char sign : {'+', '-'}) trends_.push_back(escaped_name(node.name + sign, format_));
  }
}

void Renderer::emit(const Group& group, std::span<const Step> times, const TrendSet& set, Context& context) const {
  if (!context.keeps({set.volume})) return context.count({set.volume});
  std::string key;
  append_descending(key, set.volume);
  // At equal volume, fewer cells mean greater purity.
  append_ascending(key, set.cells);
  for (const std::span<const std::uint32_t> list : {std::span(set.trends), times, std::span(group)}) {
    append_descending(key, list.size());
    for (const std::uint32_t member : list) append_ascending(key, member);
  }

  const double purity = Fraction{set.volume, set.cells}.to_double();
  std::string out;
  if (format_ == Format::text) {
    append_list(out, set.trends, trends_, format_);
    out += fmt::format(": volume {}, purity {:.3g}", with_commas(set.volume), purity);
    if (set.gain) out += fmt::format(", gain {:.3g}", *set.gain);
    append_list(out += fmt::format("\n  {}: ", counted(times.size(), "step")), times, times_, format_);
    append_list(out += fmt::format("\n  {}: ", counted(group.size(), "vertex", "vertices")), group, vertices_, format_);
    out += '\n';
  } else {
    FieldWriter fields(out, format_);
    append_list(fields.field("vertices"), group, vertices_, format_);
    append_list(fields.field("times"), times, times_, format_);
    append_list(fields.field("trends"), set.trends, trends_, format_);
    append_number(fields.field("volume"), set.volume);
    fields.field("purity") += real_number(purity);
    fields.field("gain") += set.gain ? real_number(*set.gain) : "null";
    fields.finish();
  }
  context.emit(key, out, {set.volume});
}

}  // namespace adit::coevolution
