// No row is ever sorted: vertices add themselves to their neighbours' rows, in their own order.
#include "adit/graph/indexes/links.hpp"

#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include "adit/base/scatter.hpp"
#include "adit/graph/interner.hpp"

namespace adit {
namespace {

struct End {
  VertexId other;
  Strand strand;
};

/// By the new numbers, with the ends of one link side by side.
Lists<End> ends_by_order(const Graph& graph, std::span<const VertexId> order) {
  const auto leaving = [&](VertexId source, auto visit) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge)
      visit(graph.edges.values[edge], graph.edge_labels.empty() ? 0 : 2 * graph.edge_labels[edge]);
  };
  const Lists<End> entering = scattered<End>(
      graph.vertex_count(), graph.edges.values.size(), [&](std::size_t i) { return graph.edges[i].size(); },
      [&](VertexId source, auto put) {
        leaving(source, [&](VertexId target, Strand strand) { put(target, End{source, strand}); });
      });
  std::vector<VertexId> numbers(graph.vertex_count(), kAbsent);
  for (VertexId place = 0; place < order.size(); ++place) numbers[order[place]] = place;
  return scattered<End>(
      order.size(), 2 * entering.values.size(),
      [&](std::size_t i) { return graph.edges[order[i]].size() + entering[order[i]].size(); },
      [&](VertexId place, auto put) {
        const auto add = [&](VertexId other, Strand strand) {
          if (numbers[other] != kAbsent) put(numbers[other], End{place, strand});
        };
        for (const End end : entering[order[place]]) add(end.other, end.strand);
        leaving(order[place], [&](VertexId target, Strand strand) { add(target, strand + (graph.directed ? 1 : 0)); });
      });
}

/// Numbers the sorts as they are met, for one thread.
class SortsMet {
 public:
  explicit SortsMet(std::size_t labels) : of_one_label_(4 * std::max<std::size_t>(labels, 1), kAbsent) {}

  SortId number(std::span<const End> link) {
    const Strand first = link.front().strand;
    const Strand last = link.back().strand;
    if (link.size() > 2 || first / 2 != last / 2) return look_up(link);
    SortId& known = of_one_label_[2 * std::size_t{first} + last % 2];
    return known != kAbsent ? known : known = look_up(link);
  }

  std::map<std::vector<Strand>, SortId> all;

 private:
  SortId look_up(std::span<const End> link) {
    strands_.clear();
    for (const End end : link) strands_.push_back(end.strand);
    std::ranges::sort(strands_);
    strands_.erase(std::unique(strands_.begin(), strands_.end()), strands_.end());
    return all.try_emplace(strands_, static_cast<SortId>(all.size())).first->second;
  }

  std::vector<SortId> of_one_label_;
  std::vector<Strand> strands_;
};

}  // namespace

Links::Links(const Graph& graph, std::span<const VertexId> order) {
  const Lists<End> ends = ends_by_order(graph, order);
  const auto starts = even_parts(ends.size(), ends.values.size(), [&](std::size_t row) { return ends[row].size(); });
  std::vector<SortsMet> met(starts.size() - 1, SortsMet(graph.label_names.size()));
  std::vector<std::uint64_t> offsets(ends.size() + 1);
  parallel_for(met.size(), [&](std::size_t part) {
    for (std::size_t row = starts[part]; row < starts[part + 1]; ++row) {
      std::uint64_t size = 0;
      VertexId last = kAbsent;
      for (const End end : ends[row]) size += std::exchange(last, end.other) != end.other ? 1 : 0;
      offsets[row + 1] = size;
    }
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

  const std::size_t size = offsets.back();
  const auto others = unfilled<VertexId>(size);
  const bool is_plain = !graph.directed && graph.edge_labels.empty();
  const auto numbers = unfilled<SortId>(is_plain ? 0 : size);
  parallel_for(met.size(), [&](std::size_t part) {
    for (std::size_t row = starts[part], at = offsets[row]; row < starts[part + 1]; ++row) {
      const std::span<const End> own = ends[row];
      for (std::size_t first = 0, end = 0; first < own.size(); first = end, ++at) {
        for (others[at] = own[end++].other; end < own.size() && own[end].other == own[first].other;) ++end;
        const SortId sort = met[part].number(own.subspan(first, end - first));
        if (!is_plain) numbers[at] = sort;
      }
    }
  });

  std::map<std::vector<Strand>, SortId> places;
  for (const SortsMet& each : met) places.insert(each.all.begin(), each.all.end());
  GrowingLists<Strand> all;
  for (auto& [own, place] : places) place = static_cast<SortId>(all.size()), all.push_back(own);
  std::vector<SortId> reversed;
  for (const auto& [own, place] : places) {
    std::vector<Strand> turned = own;
    for (Strand& strand : turned) strand ^= graph.directed ? 1 : 0;
    std::ranges::sort(turned);
    reversed.push_back(places.at(turned));
  }
  parallel_for(all.size() > 1 ? met.size() : 0, [&](std::size_t part) {
    std::vector<SortId> renumbered(met[part].all.size());
    for (const auto& [own, number] : met[part].all) renumbered[number] = places.at(own);
    for (std::size_t at = offsets[starts[part]]; at < offsets[starts[part + 1]]; ++at)
      numbers[at] = renumbered[numbers[at]];
  });
  if (all.size() > 1) sorts = {{numbers.get(), size}, numbers};
  neighbours = {std::move(offsets), {{others.get(), size}, others}};
  strands = std::move(all).freeze();
  reverse = std::move(reversed);
}

}  // namespace adit
