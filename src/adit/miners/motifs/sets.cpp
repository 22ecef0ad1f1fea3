// Wernicke's ESU (2006) reaches each connected set once. Each vertex near the set carries its links from it, so the
// last vertex of a set costs one look.
#include "adit/miners/motifs/census.hpp"

namespace adit::motifs {

/// The candidates are those of the border from `first` on.
void Census::extend(std::size_t level, std::size_t first, Outline start, match::Walk& walk, const TakeSets& take) {
  const Packing& packing = graph_->packing;
  const Links& links = graph_->subject->links;
  const std::size_t end = border_.size();
  if (level + 1 == packing.size) {
    walk.spend(4 * (end - first));
    return take(std::span(members_).first(level), std::span(border_).subspan(first), start);
  }
  walk.over(level == 0 ? ties_.size() : end - first, [&](std::uint32_t place) {
    const VertexId vertex = members_[level] = level == 0 ? place : border_[first + place];
    const Outline more = start | packing.value(level, graph_->values[vertex]) | packing.ties(level, ties_[vertex]);
    const auto toggle_ties = [&](bool is_added) {
      for (std::size_t at = links.neighbours.offsets[vertex + 1];
           at-- > links.neighbours.offsets[vertex] && links.neighbours.values[at] > members_[0];) {
        std::uint64_t& ties = ties_[links.neighbours.values[at]];
        if (is_added && ties == 0) border_.push_back(links.neighbours.values[at]);
        ties ^= packing.tie(level, links.sort_at(at));
      }
    };
    walk.spend(10 + 2 * links.neighbours[vertex].size());
    toggle_ties(true);
    extend(level + 1, level == 0 ? 0 : first + place + 1, more, walk, take);
    toggle_ties(false);
    border_.resize(end);
  });
}

void Census::list_sets(const Coloured& graph, match::Walk& walk, const TakeSets& take) {
  graph_ = &graph;
  ties_.resize(graph.values.size());
  extend(0, 0, 0, walk, take);
}

}  // namespace adit::motifs
