#include "adit/miners/coevolution/codec.hpp"

#include <fmt/format.h>

#include "adit/patterns/codec.hpp"

namespace adit::coevolution {
namespace {

constexpr FieldName kFields[] = {{"vertices"}, {"times"}, {"trends"}, {"volume"}, {"purity"}, {"gain"}};

void write_text(const Fields& pattern, const Renderer& names, Pen& out) {
  Values trends = pattern["trends"];
  Values times = pattern["times"];
  Values vertices = pattern["vertices"];
  names.write_names(trends, ", ", out);
  out << fmt::format(": volume {}, purity {:.3g}", with_commas(pattern["volume"].whole()), pattern["purity"].real());
  if (std::optional<Values> gain = pattern.find("gain")) out << fmt::format(", gain {:.3g}", gain->real());
  names.write_names(times, ", ", out << "\n  " << counted(Values(times).list(), "step") << ": ");
  names.write_vertices(vertices, out << "\n  " << counted(Values(vertices).list(), "vertex", "vertices") << ": ");
}

AnyPattern read_pattern(const Fields& pattern) {
  std::optional<Values> gain = pattern.find("gain");
  return CoEvolution{pattern["vertices"].texts(), pattern["times"].texts(),
                     pattern["trends"].texts(),   pattern["volume"].whole(),
                     pattern["purity"].real(),    gain ? std::optional(gain->real()) : std::nullopt};
}

constexpr Codec kCodec{{write_text},
                       CoEvolution::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("trends").has_value(); },
                       read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

RecordWriter::RecordWriter(const Graph& graph, const Movements& movements) : trends(movements.trend_count()) {
  for (const HierarchyNode& node : movements.nodes) words.push_back(node.name + '+'), words.push_back(node.name + '-');
  for (Step step = 0; step < movements.steps; ++step) words.push_back(graph.snapshots.times[step]);
}

void RecordWriter::emit(const Group& group, std::span<const Step> times, const TrendSet& set, Context& context) const {
  if (!context.keeps({set.volume})) return context.count({set.volume});
  std::string key;
  append_descending(key, set.volume);
  // At equal volume, fewer cells mean greater purity.
  append_ascending(key, set.cells);
  for (const std::span<const std::uint32_t> list : {std::span(set.trends), times, std::span(group)}) {
    append_descending(key, list.size());
    for (const std::uint32_t member : list) append_ascending(key, member);
  }
  thread_local Packer out(kFields);
  out.begin().field("vertices").list(Tag::vertex, group).field("times").list(Tag::word, times, trends);
  out.field("trends").list(Tag::word, set.trends).field("volume").number(set.volume);
  out.field("purity").literal(real_number(Fraction{set.volume, set.cells}.to_double()));
  out.field("gain").literal(set.gain ? real_number(*set.gain) : "null");
  context.emit(key, out.bytes(), {set.volume});
}

}  // namespace adit::coevolution
