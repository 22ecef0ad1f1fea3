#include "adit/miners/subgraphs/query.hpp"

#include <algorithm>

namespace adit::subgraphs {

Query::Query(const Pattern& pattern, const Symmetry& symmetry, const Alphabet& alphabet) : vertices(pattern.size()) {
  for (Node node = 0; node < size(); ++node) {
    Vertex& vertex = vertices[node];
    const Node representative = symmetry.representative(node);
    if (representative == node) {
      vertex.item = std::ranges::min(pattern.items(node));
      vertex.holders = alphabet.items.holders[vertex.item].data();
      vertex.holder_count = static_cast<std::uint32_t>(alphabet.items.holders[vertex.item].size());
      vertex.orbit = static_cast<std::uint32_t>(representatives.size());
      representatives.push_back(node);
    } else {
      vertex = vertices[representative];
    }
  }
}

Query Query::linked(const Pattern& pattern, Symmetry& symmetry, Relations& relations) {
  symmetry.analyse(pattern);
  Query query(pattern, symmetry, relations.alphabet());
  return query.link(pattern, relations), query;
}

void Query::link(const Pattern& pattern, Relations& relations) {
  const auto add = [&](Node from, Node to, EdgeKind kind) {
    std::vector<Link>& links = vertices[from].links;
    auto found = std::ranges::find(links, to, &Link::to);
    if (found == links.end()) found = links.insert(found, {.to = to});
    found->kinds.insert(std::ranges::upper_bound(found->kinds, kind), kind);
  };
  for (const Edge& edge : pattern.edges) {
    add(edge.from, edge.to, edge.kind);
    add(edge.to, edge.from, reversed(edge.kind, pattern.directed));
  }
  for (Vertex& vertex : vertices) {
    for (Link& link : vertex.links) link.relation = relations.get(vertex.item, vertices[link.to].item, link.kinds);
  }
}

}  // namespace adit::subgraphs
