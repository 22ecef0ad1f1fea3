// Stars and paths are counted from each vertex's arms, and the shapes between two vertices from their common
// neighbours. Only triangles and cliques are met one by one. This is ESCAPE (Pinar, Seshadhri and Vishal, 2017), with
// each of its counts kept apart by sorts and values.
#include "adit/miners/motifs/census.hpp"

namespace adit::motifs {

using match::Side;

Coloured::Coloured(std::shared_ptr<const match::Subject> graph, Ids own, const Packing& layout)
    : subject(std::move(graph)), values(std::move(own)), packing(layout) {
  const Links& links = subject->links;
  Sums sums;
  for (VertexId vertex = 0; vertex < values.size(); ++vertex, arms.close()) {
    for (std::size_t at = links.neighbours.offsets[vertex]; at < links.neighbours.offsets[vertex + 1]; ++at)
      sums.add(std::uint64_t{values[links.neighbours.values[at]]} << 32 | (links.sort_at(at) + 1), 1);
    sums.drain([&](Outline key, Signed count) {
      arms.values.push_back(
          {static_cast<SortId>(key) - 1, static_cast<std::uint32_t>(key >> 32), static_cast<std::uint64_t>(count)});
    });
  }
}

void Census::count_stars(VertexId centre) {
  const Packing& packing = graph_->packing;
  const std::span<const Coloured::Arms> arms = graph_->arms[centre];
  // The leaf before took the kind `first`, which `taken` leaves have taken in all.
  const auto add_leaves = [&](auto& self, std::size_t leaf, std::size_t first, std::uint64_t taken, Outline start,
                              Signed ways) -> void {
    if (leaf == packing.size) return copies_->add(start, ways);
    for (std::size_t kind = first; kind < arms.size(); ++kind, taken = 0) {
      if (taken == arms[kind].count) continue;
      const Signed more = ways * (arms[kind].count - taken);
      self(self, leaf + 1, kind, taken + 1,
           start | packing.link(0, leaf, arms[kind].sort) | packing.value(leaf, arms[kind].value),
           taken == 0   ? more
           : taken == 1 ? more / 2
                        : more / 3);
    }
  };
  add_leaves(add_leaves, 1, 0, 0, packing.value(0, graph_->values[centre]), 1);
}

void Census::count_triangles(VertexId lowest, match::Walk& walk) {
  const auto& [subject, values, packing, arms] = *graph_;
  const Links& links = subject->links;
  const VertexId* const ends = links.neighbours.values.data();
  const SortedIds above = subject->neighbours.of(lowest, Side::above);
  for (const VertexId& middle : above) from_first_[middle] = links.sort_at(&middle - ends) + 1;
  for (const VertexId middle : above) {
    const SortedIds tops = subject->neighbours.of(middle, Side::above);
    walk.spend(tops.size());
    reached_.resize(std::max(reached_.size(), tops.size() + kVectorSlack));
    const Outline start = packing.value(0, values[lowest]) | packing.value(1, values[middle]) |
                          packing.link(0, 1, from_first_[middle] - 1);
    for (const std::uint32_t place :
         std::span(reached_.data(), find_marked(tops, from_first_.data(), reached_.data()))) {
      const VertexId& top = tops[place];
      const std::uint64_t ties = from_first_[top] | packing.tie(1, links.sort_at(&top - ends));
      copies_->add(start | packing.value(2, values[top]) | packing.ties(2, ties), 1);
    }
  }
  for (const VertexId middle : above) from_first_[middle] = 0;
}

void Census::add_alike(std::uint32_t& first, SortId near, std::uint32_t value, SortId far) {
  // A longer list would cost more to search than its repeats do.
  constexpr int kMostLooks = 32;
  std::uint32_t at = first;
  for (int looks = 0; at != 0 && looks < kMostLooks; at = alike_[at - 1].next, ++looks) {
    Alike& each = alike_[at - 1];
    if (each.near == near && each.value == value && each.far == far) return void(++each.count);
  }
  alike_.push_back({near, value, far, 1, first});
  first = static_cast<std::uint32_t>(alike_.size());
}

/// Of the paths from vertex 0 to vertex 1 in one list. Calls add(outline, ways), where their middles are 2 and 3.
template <class Add>
void Census::for_each_pair(std::uint32_t first, Add add) const {
  const Packing& packing = graph_->packing;
  const auto as_vertex = [&](std::size_t vertex, const Alike& path) {
    return packing.value(vertex, path.value) |
           packing.ties(vertex, packing.tie(0, path.near) | packing.tie(1, path.far));
  };
  for (; first != 0; first = alike_[first - 1].next) {
    const Alike& one = alike_[first - 1];
    const Outline start = as_vertex(2, one);
    if (one.count > 1) add(start | as_vertex(3, one), std::uint64_t{one.count} * (one.count - 1) / 2);
    for (std::uint32_t other = one.next; other != 0; other = alike_[other - 1].next)
      add(start | as_vertex(3, alike_[other - 1]), std::uint64_t{one.count} * alike_[other - 1].count);
  }
}

/// `common` are places in the row of vertex 1, of those above both.
void Census::count_cliques(Outline start, std::span<const std::size_t> common, match::Walk& walk) {
  const auto& [subject, values, packing, arms] = *graph_;
  const Links& links = subject->links;
  const VertexId* const ends = links.neighbours.values.data();
  for (const std::size_t at : common) from_second_[ends[at]] = links.sort_at(at) + 1;
  const auto ties_of = [&, &packing = packing](VertexId vertex) {
    return from_first_[vertex] | packing.tie(1, from_second_[vertex] - 1);
  };
  for (const std::size_t at : common.first(common.size() - 1)) {
    const Outline three = start | packing.value(2, values[ends[at]]) | packing.ties(2, ties_of(ends[at]));
    const SortedIds tops = subject->neighbours.of(ends[at], Side::above);
    walk.spend(tops.size());
    for (const VertexId& top : tops) {
      if (from_second_[top] == 0) continue;
      copies_->add(three | packing.value(3, values[top]) |
                       packing.ties(3, ties_of(top) | packing.tie(2, links.sort_at(&top - ends))),
                   1);
    }
  }
  for (const std::size_t at : common) from_second_[ends[at]] = 0;
}

/// Vertex 0 is the higher end, and 1 the lower. Each triangle comes here three times, once for each corner as vertex 2.
void Census::count_around_link(VertexId high, std::size_t place, match::Walk& walk) {
  const auto& [subject, values, packing, arms] = *graph_;
  const Links& links = subject->links;
  const VertexId low = links.neighbours.values[place];
  const SortId sort = links.sort_at(place);
  const Outline start = packing.value(0, values[high]) | packing.value(1, values[low]) | packing.link(0, 1, sort);
  const auto is = [](const Coloured::Arms& own, SortId its_sort, std::uint32_t value) {
    return own.sort == its_sort && own.value == value ? 1 : 0;
  };

  for (const Coloured::Arms& one : arms[high]) {
    const Signed ways = one.count - is(one, sort, values[low]);
    const Outline three = start | packing.value(2, one.value) | packing.link(0, 2, one.sort);
    for (const Coloured::Arms& other : ways == 0 ? std::span<const Coloured::Arms>() : arms[low]) {
      const std::uint64_t more = other.count - is(other, links.reverse[sort], values[high]);
      if (more != 0) copies_->add(three | packing.value(3, other.value) | packing.link(1, 3, other.sort), ways * more);
    }
  }

  std::uint32_t corners = 0;
  common_.clear();
  walk.spend(5 * links.neighbours[low].size() + 5 * arms[high].size() * arms[low].size());
  for (std::size_t at = links.neighbours.offsets[low]; at < links.neighbours.offsets[low + 1]; ++at) {
    const VertexId other = links.neighbours.values[at];
    if (other < high) {
      if (paths_[other] == 0) reached_.push_back(other);
      add_alike(paths_[other], sort, values[low], links.reverse[links.sort_at(at)]);
    }
    if (from_first_[other] == 0) continue;
    const SortId near = from_first_[other] - 1;
    const SortId far = links.sort_at(at);
    add_alike(corners, near, values[other], far);
    if (other > high) common_.push_back(at);
    const Outline two = start | packing.value(2, values[other]) | packing.link(0, 2, near);
    // This path has closed.
    copies_->add(two | packing.value(3, values[other]) | packing.link(1, 3, far), -1);
    for (const Coloured::Arms& tail : arms[other]) {
      const std::uint64_t tails =
          tail.count - is(tail, links.reverse[near], values[high]) - is(tail, links.reverse[far], values[low]);
      if (tails != 0)
        copies_->add(two | packing.link(1, 2, far) | packing.value(3, tail.value) | packing.link(2, 3, tail.sort),
                     tails);
    }
  }
  for_each_pair(corners, [&](Outline rest, std::uint64_t ways) { copies_->add(start | rest, ways); });
  if (common_.size() > 1) count_cliques(start, common_, walk);
}

void Census::count_squares(VertexId highest) {
  const auto& [subject, values, packing, arms] = *graph_;
  for (const VertexId opposite : reached_) {
    const Outline start = packing.value(0, values[highest]) | packing.value(1, values[opposite]);
    for_each_pair(std::exchange(paths_[opposite], 0),
                  [&](Outline rest, std::uint64_t ways) { copies_->add(start | rest, ways); });
  }
  reached_.clear(), alike_.clear();
}

void Census::count_copies(const Coloured& graph, match::Walk& walk, Sums& copies) {
  graph_ = &graph, copies_ = &copies;
  const Links& links = graph.subject->links;
  const std::size_t size = graph.packing.size;
  for (Ids* array : {&from_first_, &from_second_, &paths_}) array->resize(graph.values.size());
  walk.over(graph.values.size(), [&](VertexId vertex) {
    const std::size_t first = links.neighbours.offsets[vertex];
    const std::size_t end = links.neighbours.offsets[vertex + 1];
    const std::size_t middle = first + graph.subject->neighbours.lower[vertex];
    walk.spend(20 + 5 * graph.arms[vertex].size() * graph.arms[vertex].size());
    for (std::size_t at = first; size == 2 && at < middle; ++at) {
      copies.add(graph.packing.value(0, graph.values[vertex]) |
                     graph.packing.value(1, graph.values[links.neighbours.values[at]]) |
                     graph.packing.link(0, 1, links.sort_at(at)),
                 1);
    }
    if (size > 2) count_stars(vertex);
    if (size == 3) count_triangles(vertex, walk);
    if (size < 4) return;
    for (std::size_t at = first; at < end; ++at) from_first_[links.neighbours.values[at]] = links.sort_at(at) + 1;
    for (std::size_t at = first; at < middle; ++at) count_around_link(vertex, at, walk);
    count_squares(vertex);
    for (const VertexId other : links.neighbours[vertex]) from_first_[other] = 0;
  });
}

}  // namespace adit::motifs
