#include "adit/miners/subgraphs/regions.hpp"

#include <algorithm>
#include <numeric>

#include "adit/kernels/blocks.hpp"

namespace adit::subgraphs {
namespace {

using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// The edges of the graph that the pattern's edges among `nodes` can go to, and some more.
Pairs edges_for(const std::vector<Node>& nodes, const Domains& domains, const Query& query) {
  // Links that share a relation are scanned once, over the union of their domains.
  struct Scan {
    const Link* link;
    Node from;
    Bits sources;
    Bits targets;
  };
  std::vector<Scan> scans;
  for (const Node node : nodes) {
    for (const Link& link : query.vertices[node].links) {
      if (link.to < node || std::ranges::count(nodes, link.to) == 0) continue;
      const auto same = std::ranges::find(scans, link.relation, [](const Scan& scan) { return scan.link->relation; });
      if (same == scans.end()) {
        scans.push_back({&link, node, domains.of(node).bits, domains.of(link.to).bits});
        continue;
      }
      or_into(same->sources, domains.of(node).bits.data());
      or_into(same->targets, domains.of(link.to).bits.data());
    }
  }
  Pairs edges;
  for (const Scan& scan : scans) {
    for_each_bit(scan.sources, [&](Holder value) {
      for (const Holder other : scan.link->relation->row(value)) {
        if (!test_bit(scan.targets.data(), other)) continue;
        edges.emplace_back(query.vertices[scan.from].holders[value], query.vertices[scan.link->to].holders[other]);
      }
    });
  }
  return edges;
}

/// `room` goes by graph vertex.
void require_room(const std::vector<Node>& nodes, const std::vector<std::uint32_t>& room, Domains& domains,
                  const Query& query) {
  for (const Node node : nodes) {
    Domain& domain = domains.of(node);
    for_each_bit(Bits(domain.bits), [&](Holder value) {
      if (room[query.vertices[node].holders[value]] < nodes.size()) domain.remove(value);
    });
  }
}

}  // namespace

void drop_small_regions(Domains& domains, const Query& query) {
  Pairs links;
  std::uint32_t vertex_count = 0;
  for (Node node = 0; node < query.size(); ++node) {
    const Query::Vertex& vertex = query.vertices[node];
    for (const Link& link : vertex.links) links.emplace_back(node, link.to);
    vertex_count = std::max(vertex_count, vertex.holders[vertex.holder_count - 1] + 1);
  }
  for (const std::vector<Node>& nodes : Blocks(query.size(), links).members) {
    if (nodes.size() < 3) continue;
    std::vector<std::uint32_t> largest(vertex_count, 0);
    for (const std::vector<std::uint32_t>& block : Blocks(vertex_count, edges_for(nodes, domains, query)).members) {
      for (const VertexId vertex : block)
        largest[vertex] = std::max(largest[vertex], static_cast<std::uint32_t>(block.size()));
    }
    require_room(nodes, largest, domains, query);
    if (nodes.size() == query.size()) return;
  }
  std::vector<Node> all(query.size());
  std::iota(all.begin(), all.end(), 0);
  require_room(all, Blocks(vertex_count, edges_for(all, domains, query)).component_sizes, domains, query);
}

}  // namespace adit::subgraphs
