#include "adit/miners/common/sequence_places.hpp"

#include <set>

namespace adit {
namespace {

using Images = match::SequenceMatcher::Images;

/// Until `take` returns false.
void for_each_embedding(const match::Sequence& sequence, const match::Timeline& log, std::function<void()> heed,
                        const std::function<bool(Images)>& take) {
  struct Enough {};
  match::Walk walk(std::move(heed));
  try {
    match::SequenceMatcher::make(sequence, log)->count_each(walk, [&](Images images, const match::Count& /*count*/) {
      if (!take(images)) throw Enough{};
    });
  } catch (const Enough&) {
    return;
  }
}

}  // namespace

Location locate_sequence(const match::Sequence& sequence, const match::Timeline& log, std::size_t examples,
                         const Context& context) {
  Location found;
  std::set<std::uint64_t> members;
  for_each_embedding(
      sequence, log, [&] { context.check_cancelled(); },
      [&](Images images) {
        if (examples == 0) return members.insert(images.begin(), images.end()), true;
        found.examples.insert(found.examples.end(), images.begin(), images.end());
        return found.examples.size() < examples * images.size();
      });
  return examples > 0 ? found : Location{Cover::of_members({members.begin(), members.end()})};
}

occurrences::Found places_of_sequence(const match::Sequence& sequence, const match::Timeline& log,
                                      const std::vector<std::string>& titles, const occurrences::Request& request) {
  occurrences::Found found{.roles_field = "images", .is_subgraph = true};
  occurrences::Place& place = found.places.emplace_back();
  std::vector<std::set<VertexId>> roles(titles.size());
  std::set<Arc> arcs;
  for_each_embedding(
      sequence, log, [] {},
      [&](Images images) {
        for (std::size_t node = 0; node < images.size(); ++node) roles[node].insert(images[node]);
        for (std::size_t node = 0; node < 2 && sequence.is_symmetric(); ++node) roles[node].insert(images[1 - node]);
        found.has_more_embeddings = place.embeddings.size() == request.most_embeddings;
        if (!found.has_more_embeddings) place.embeddings.emplace_back(images.begin(), images.end());
        for (std::size_t i = 0; request.wants_edges && i < sequence.edges.size(); ++i) {
          const match::Sequence::Edge& edge = sequence.edges[i];
          for (const match::Channel& channel : log.between(images[edge.source], images[edge.target])) {
            if (edge.need.is_met_by(channel.kind))
              arcs.insert({log.sources[channel.edge], log.graph.edges.values[channel.edge], channel.kind / 2});
          }
        }
        return true;
      });
  if (roles[0].empty()) throw Untrue("this pattern occurs nowhere in the graph");
  for (std::size_t node = 0; node < titles.size(); ++node)
    place.roles.push_back({titles[node], {roles[node].begin(), roles[node].end()}});
  found.edges.assign(arcs.begin(), arcs.end());
  return found;
}

}  // namespace adit
