#include "adit/miners/subgraphs/naive_embeddings.hpp"

#include <tuple>

namespace adit::naive {
namespace {

Way opposite(Way way) { return way == Way::out ? Way::in : Way::out; }

/// One augmenting path of a bipartite matching.
bool find_room(std::size_t leaf, const std::vector<Ids>& options, std::map<VertexId, std::size_t>& tenants,
               Ids& tried) {
  for (const VertexId vertex : options[leaf]) {
    if (std::ranges::count(tried, vertex) > 0) continue;
    tried.push_back(vertex);
    if (tenants.contains(vertex) && !find_room(tenants[vertex], options, tenants, tried)) continue;
    tenants[vertex] = leaf;
    return true;
  }
  return false;
}

std::size_t item_count(const Shape& shape) {
  std::size_t count = 0;
  for (const Ids& items : shape.items) count += items.size();
  return count;
}

}  // namespace

Host::Host(const Graph& graph) : size(graph.vertex_count()), links(graph, graph.directed, true), holders(graph) {
  for (std::uint32_t member = 0; graph.is_collection() && member < graph.graph_count(); ++member) {
    graphs.resize(graph.graph_offsets[member + 1], member);
  }
}

Host::Host(const Shape& shape) : size(shape.size()), links(size, shape.arcs, shape.directed), holders(shape.items) {}

Embeddings::Embeddings(const Host& host, const Shape& shape, const std::vector<Ids>& known)
    : host_(host),
      pattern_(shape.size(), shape.arcs, shape.directed),
      neighbours_(shape.size()),
      possible_(shape.size(), std::vector<bool>(host.size, false)),
      proven_(possible_),
      image_(shape.size(), kAbsent) {
  for (const Arc& arc : shape.arcs) {
    neighbours_[arc.source].push_back(arc.target);
    neighbours_[arc.target].push_back(arc.source);
  }
  for (Node node = 0; node < shape.size(); ++node) {
    neighbours_[node] = distinct(std::move(neighbours_[node]));
    const Ids holders = host.holders.of_all(shape.items[node]);
    candidates_.push_back(node < known.size() ? common(holders, known[node]) : holders);
    for (const VertexId vertex : candidates_[node]) possible_[node][vertex] = true;
  }
  drop_unsupported();
}

void Embeddings::drop_unsupported() {
  for (std::size_t dropped = 1; dropped > 0;) {
    dropped = 0;
    for (Node node = 0; node < image_.size(); ++node) {
      for (const VertexId vertex : candidates_[node]) possible_[node][vertex] = is_supported(node, vertex);
      dropped += std::erase_if(candidates_[node], [&](VertexId vertex) { return !possible_[node][vertex]; });
    }
  }
}

bool Embeddings::is_supported(Node node, VertexId vertex) const {
  for (const Way way : pattern_.ways()) {
    if (host_.links.of(vertex, way).size() < pattern_.of(node, way).size()) return false;
    for (const Link& wanted : pattern_.of(node, way)) {
      const auto serves = [&](const Link& link) {
        return link.tag == wanted.tag && possible_[wanted.other][link.other];
      };
      if (std::ranges::none_of(host_.links.of(vertex, way), serves)) return false;
    }
  }
  return true;
}

std::uint64_t Embeddings::support() {
  std::uint64_t least = UINT64_MAX;
  // In a collection, every node has an image in the same graphs.
  for (Node node = 0; node < (host_.graphs.empty() ? image_.size() : 1); ++node) least = count_units(node, 0, least);
  return least;
}

bool Embeddings::has_support(std::uint64_t least) {
  if (std::ranges::any_of(candidates_, [&](const Ids& some) { return some.size() < least; })) return false;
  for (Node node = 0; node < (host_.graphs.empty() ? image_.size() : 1); ++node) {
    if (count_units(node, least, least) < least) return false;
  }
  return true;
}

std::uint64_t Embeddings::count_units(Node node, std::uint64_t least, std::uint64_t enough) {
  std::uint64_t count = 0;
  std::uint32_t last_unit = kAbsent;
  std::size_t left = candidates_[node].size();
  for (const VertexId vertex : candidates_[node]) {
    if (count == enough || count + left-- < least) break;
    if (host_.unit_of(vertex) == last_unit || !is_image(node, vertex)) continue;
    last_unit = host_.unit_of(vertex);
    ++count;
  }
  return count;
}

std::vector<Ids> Embeddings::images() {
  for (Node node = 0; node < image_.size(); ++node) {
    std::erase_if(candidates_[node], [&](VertexId vertex) { return !is_image(node, vertex); });
  }
  return candidates_;
}

bool Embeddings::is_image(Node node, VertexId vertex) {
  const auto prove = [&](const Ids& images) {
    for (Node each = 0; each < images.size(); ++each) proven_[each][images[each]] = true;
    return true;
  };
  if (!proven_[node][vertex] && !search({node}, {vertex}, prove)) possible_[node][vertex] = false;
  return proven_[node][vertex];
}

bool Embeddings::maps(const Arc& arc, VertexId source, VertexId target) {
  return search({arc.source, arc.target}, {source, target}, [](const Ids&) { return true; });
}

void Embeddings::list(const Visit& visit) {
  for (const VertexId vertex : candidates_[0]) {
    if (search({0}, {vertex}, visit)) return;
  }
}

bool Embeddings::search(const Ids& first_nodes, const Ids& their_images, const Visit& visit) {
  std::ranges::fill(image_, kAbsent);
  for (std::size_t i = 0; i < first_nodes.size(); ++i) {
    if (!fits(first_nodes[i], their_images[i])) return false;
    image_[first_nodes[i]] = their_images[i];
  }
  return extend(std::span(order_from(first_nodes)).subspan(first_nodes.size()), visit);
}

/// Each next node is the one most tied to those before it. Leaves come last.
const Ids& Embeddings::order_from(const Ids& first_nodes) {
  Ids& order = orders_.try_emplace(first_nodes, first_nodes).first->second;
  const auto is_ordered = [&](Node node) { return std::ranges::count(order, node) > 0; };
  const auto score = [&](Node node) {
    const auto ties = is_ordered(node) ? 0 : std::ranges::count_if(neighbours_[node], is_ordered);
    return std::tuple(ties, neighbours_[node].size(), host_.size - candidates_[node].size());
  };
  while (order.size() < image_.size()) {
    Node best = 0;
    for (Node node = 1; node < image_.size(); ++node) best = score(node) > score(best) ? node : best;
    order.push_back(best);
  }
  return order;
}

bool Embeddings::extend(std::span<const Node> rest, const Visit& visit) {
  if (rest.empty()) return visit(image_);
  if (!leaves_have_room()) return false;
  const Node node = rest[0];
  for (const Link& link : choices(node)) {
    if (!fits(node, link.other)) continue;
    image_[node] = link.other;
    if (extend(rest.subspan(1), visit)) return true;
    image_[node] = kAbsent;
  }
  return false;
}

bool Embeddings::fits(Node node, VertexId vertex) const {
  if (!possible_[node][vertex] || std::ranges::count(image_, vertex) > 0) return false;
  for (const Way way : pattern_.ways()) {
    for (const Link& link : pattern_.of(node, way)) {
      const VertexId other = image_[link.other];
      if (other == kAbsent) continue;
      if (!host_.links.has(way == Way::out ? Arc{vertex, other, link.tag} : Arc{other, vertex, link.tag})) return false;
    }
  }
  return true;
}

std::span<const Link> Embeddings::choices(Node node) const {
  std::span<const Link> shortest;
  for (const Way way : pattern_.ways()) {
    for (const Link& link : pattern_.of(node, way)) {
      if (image_[link.other] == kAbsent) continue;
      const std::span<const Link> list = host_.links.of(image_[link.other], opposite(way), link.tag);
      if (shortest.empty() || list.size() < shortest.size()) shortest = list;
    }
  }
  return shortest;
}

/// Without this, a star that has one leaf too many would be refuted in every order of its leaves.
bool Embeddings::leaves_have_room() const {
  Ids leaves;
  for (Node node = 0; node < image_.size(); ++node) {
    const bool waits = image_[node] == kAbsent && neighbours_[node].size() == 1;
    if (waits && image_[neighbours_[node][0]] != kAbsent) leaves.push_back(node);
  }
  std::vector<Ids> options(leaves.size());
  std::map<VertexId, std::size_t> tenants;
  for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    for (const Link& link : choices(leaves[leaf])) {
      if (fits(leaves[leaf], link.other)) options[leaf].push_back(link.other);
      // The others cannot take them all.
      if (options[leaf].size() == leaves.size()) break;
    }
    Ids tried;
    if (!find_room(leaf, options, tenants, tried)) return false;
  }
  return true;
}

bool are_isomorphic(const Shape& a, const Shape& b) {
  return a.size() == b.size() && a.arcs.size() == b.arcs.size() && item_count(a) == item_count(b) &&
         Embeddings(Host(a), b).has_support(1);
}

}  // namespace adit::naive
