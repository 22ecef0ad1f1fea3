#include "adit/match/timeline.hpp"

#include <numeric>

#include "adit/base/dealt.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/errors.hpp"
#include "adit/graph/rows.hpp"

namespace adit::match {

Window::Window(const Events& events, Instant length) {
  Ids lasts(events.time_count());
  Ids firsts(events.time_count());
  for (TimeId time = 0, end = 0; time < lasts.size(); ++time) {
    for (const Instant limit = events.instant(time) + length; end < lasts.size() && events.instant(end) <= limit; ++end)
      firsts[end] = time;
    lasts[time] = end - 1, widest = std::max(widest, end - 1 - time);
  }
  reach = std::move(lasts), back = std::move(firsts);
}

Timeline::Timeline(const Graph& log, Window within) : graph(with_events_once(log)), window(std::move(within)) {
  const Lists<TimeId>& times = graph.events.times;
  if (times.values.size() >= INT32_MAX)
    throw InputError(graph.origin.path, 0, "over 2 billion events cannot be searched", "choose some with `where`"_msg);
  const Array<VertexId>& targets = graph.edges.values;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex)
    sources.resize(graph.edges.offsets[vertex + 1], vertex);
  const auto kind_of = [&](std::uint32_t edge) { return graph.edge_labels.empty() ? 0 : 2 * graph.edge_labels[edge]; };
  const auto incoming = dealt<Channel>(graph.vertex_count(), [&](auto add) {
    for (std::uint32_t edge = 0; edge < targets.size(); ++edge)
      add(targets[edge], Channel{sources[edge], kind_of(edge) + (graph.directed ? 1 : 0), edge});
  });

  struct Ends {
    VertexId vertices[2];
    std::uint32_t channels[2];
  };
  std::vector<Ends> ends(targets.size());
  channels.values.reserve(2 * targets.size());
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, channels.close(), contacts.offsets.push_back(0)) {
    const auto add = [&](const Channel& channel, std::size_t side) {
      ends[channel.edge].vertices[side] = vertex;
      ends[channel.edge].channels[side] = static_cast<std::uint32_t>(channels.values.size() - channels.offsets.back());
      channels.values.push_back(channel);
    };
    std::span<const Channel> in = incoming[vertex];
    for (auto edge = static_cast<std::uint32_t>(graph.edges.offsets[vertex]); edge < graph.edges.offsets[vertex + 1];
         ++edge) {
      for (; !in.empty() && in[0].other < targets[edge]; in = in.subspan(1)) add(in[0], 1);
      add({targets[edge], kind_of(edge), edge}, 0);
    }
    for (const Channel& channel : in) add(channel, 1);
  }

  edges_at = dealt<std::uint32_t>(graph.events.time_count(), [&](auto add) {
    for (std::uint32_t edge = 0; edge < times.size(); ++edge) {
      for (const TimeId time : times[edge]) add(time, edge);
    }
  });
  for (std::size_t edge = 0; edge < ends.size(); ++edge) {
    for (const VertexId end : ends[edge].vertices) contacts.offsets[end + 1] += times[edge].size();
  }
  // Each row's end starts at its beginning, and moves on as it fills.
  std::exclusive_scan(contacts.offsets.begin(), contacts.offsets.end(), contacts.offsets.begin(), std::uint64_t{0});
  contacts.values.resize(2 * times.values.size());
  for (TimeId time = 0; time < edges_at.size(); ++time) {
    for (const std::uint32_t edge : edges_at[time]) {
      for (const std::size_t side : {0, 1})
        contacts.values[contacts.offsets[ends[edge].vertices[side] + 1]++] = {time, ends[edge].channels[side]};
    }
  }
}

std::span<const Channel> Timeline::between(VertexId vertex, VertexId other) const {
  const std::span<const Channel> row = channels[vertex];
  const auto first = std::ranges::lower_bound(row, other, {}, &Channel::other);
  return {first, std::find_if(first, row.end(), [&](const Channel& each) { return each.other != other; })};
}

}  // namespace adit::match
