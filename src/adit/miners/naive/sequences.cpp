#include "adit/miners/naive/sequences.hpp"

#include "adit/base/unicode.hpp"

namespace adit::naive {

LogHost::LogHost(Graph source, Instant length)
    : whole(std::move(source)), within(length), events(whole.graph.vertex_count() + std::size_t{1}) {
  const Graph& graph = whole.graph;
  std::vector<Event>& all = events.back();
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    for (std::uint64_t edge = graph.edges.offsets[vertex]; edge < graph.edges.offsets[vertex + 1]; ++edge) {
      Event event{0, vertex, graph.edges.values[edge], graph.edge_labels.empty() ? 0 : graph.edge_labels[edge]};
      if (!graph.directed && event.source > event.target) std::swap(event.source, event.target);
      for (const TimeId time : graph.events.times[edge]) all.emplace_back(event).time = time;
    }
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  for (const Event& event : all) events[event.source].push_back(event), events[event.target].push_back(event);
  for (TimeId time = 0; time < graph.events.time_count(); ++time) times[graph.events.name(time)] = time;
}

Sequences::Sequences(const match::Pattern& pattern, const LogHost& host, std::uint64_t& budget)
    : pattern_(pattern), host_(host), budget_(budget), images_(pattern.vertices.size(), kAbsent) {
  if (pattern.edges.empty()) refute("a sequence needs an edge");
  if (images_.size() == 2 && pattern.vertices[0].items == pattern.vertices[1].items &&
      std::ranges::none_of(pattern.edges, &match::Pattern::Edge::is_arrow))
    symmetries_ = 2;
}

bool Sequences::may_be(match::Node node, VertexId vertex) const {
  if (images_[node] != kAbsent || std::ranges::count(images_, vertex) > 0) return images_[node] == vertex;
  return std::ranges::all_of(pattern_.vertices[node].items, [&](const std::string& name) {
    const auto item = host_.whole.items.find(composed(name));
    return item != host_.whole.items.end() && std::ranges::count(host_.whole.graph.items[vertex], item->second) > 0;
  });
}

void Sequences::take(const Event& event, std::size_t edge) {
  spend(budget_, 4);
  const match::Pattern::Edge& own = pattern_.edges[edge];
  if (own.label) {
    const auto label = host_.whole.labels.find(composed(*own.label));
    if (label == host_.whole.labels.end() || label->second != event.label) return;
  }
  const Events& clock = host_.whole.graph.events;
  for (const auto& [source, target] : {std::pair(event.source, event.target), std::pair(event.target, event.source)}) {
    if ((own.is_arrow && source != event.source) || !may_be(own.source, source) || !may_be(own.target, target))
      continue;
    const std::pair old{std::exchange(images_[own.source], source), std::exchange(images_[own.target], target)};
    times_.push_back(event.time);
    if (edge + 1 == pattern_.edges.size()) {
      found_();
    } else {
      const match::Pattern::Edge& next = pattern_.edges[edge + 1];
      const std::vector<Event>& later =
          host_.events[std::min({images_[next.source], images_[next.target], host_.whole.graph.vertex_count()})];
      for (auto at = std::ranges::upper_bound(later, event.time, {}, &Event::time);
           at != later.end() && clock.instant(at->time) - clock.instant(times_[0]) <= host_.within; ++at)
        take(*at, edge + 1);
    }
    times_.pop_back();
    std::tie(images_[own.source], images_[own.target]) = old;
  }
}

void Sequences::search(TimeId first, TimeId last) {
  const std::vector<Event>& all = host_.events.back();
  for (auto at = std::ranges::lower_bound(all, first, {}, &Event::time); at != all.end() && at->time <= last; ++at)
    take(*at, 0);
}

std::uint64_t Sequences::count(std::size_t /*begin*/, std::size_t /*end*/) {
  std::uint64_t embeddings = 0;
  found_ = [&] { ++embeddings; };
  return search(0, kAbsent), embeddings / symmetries_;
}

std::uint64_t Sequences::count_at(VertexId vertex) {
  const Events& clock = host_.whole.graph.events;
  std::uint64_t embeddings = 0;
  found_ = [&] { embeddings += static_cast<std::uint64_t>(std::ranges::count(images_, vertex)); };
  TimeId unsearched = 0;
  for (const Event& event : host_.events[vertex]) {
    TimeId first = event.time + 1;
    while (first > unsearched && clock.instant(event.time) - clock.instant(first - 1) <= host_.within) --first;
    search(first, event.time), unsearched = event.time + 1;
  }
  return embeddings / symmetries_;
}

std::uint64_t Sequences::support() {
  std::vector<std::set<VertexId>> all(images_.size());
  found_ = [&] {
    for (std::size_t node = 0; node < all.size(); ++node) all[node].insert(images_[node]);
  };
  return search(0, kAbsent), std::ranges::min(all, {}, &std::set<VertexId>::size).size();
}

std::uint64_t Sequences::count_of(const Ids& images, const std::vector<std::string>& times) {
  Ids wanted;
  for (const std::string& time : times) wanted.push_back(host_.times.contains(time) ? host_.times.at(time) : kAbsent);
  std::uint64_t matches = 0;
  found_ = [&] { matches += images_ == images && times_ == wanted ? 1 : 0; };
  if (!wanted.empty()) search(wanted[0], wanted[0]);
  return matches;
}

}  // namespace adit::naive
