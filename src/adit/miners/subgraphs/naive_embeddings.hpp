#pragma once

// Subgraph matching by ordinary backtracking. It checks the miner, so it shares nothing with it.

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "adit/miners/naive/links.hpp"
#include "adit/miners/subgraphs/shape.hpp"

namespace adit::naive {

using Shape = subgraphs::GivenShape;
using subgraphs::Node;

/// What patterns are looked for in: a graph, a collection, or another pattern.
struct Host {
  explicit Host(const Graph& graph);
  explicit Host(const Shape& shape);

  /// What support counts: the vertex's graph in a collection, and else the vertex itself.
  [[nodiscard]] std::uint32_t unit_of(VertexId vertex) const { return graphs.empty() ? vertex : graphs[vertex]; }

  std::size_t size;
  Links links;
  Holders holders;
  /// By vertex, in a collection.
  Ids graphs;
};

class Embeddings {
 public:
  /// An image for each node, in the nodes' order.
  using Visit = std::function<bool(const Ids&)>;

  /// `known` may bound the images of the first nodes, such as by those of a pattern that this one extends.
  Embeddings(const Host& host, const Shape& shape, const std::vector<Ids>& known = {});

  std::uint64_t support();
  bool has_support(std::uint64_t least);
  /// By node.
  std::vector<Ids> images();
  /// Whether some embedding maps the pattern's `arc` to these two.
  bool maps(const Arc& arc, VertexId source, VertexId target);
  /// Calls `visit` on each embedding until it returns true.
  void list(const Visit& visit);

 private:
  void drop_unsupported();
  [[nodiscard]] bool is_supported(Node node, VertexId vertex) const;
  /// Counts up to `enough`, and gives up once `least` is out of reach.
  std::uint64_t count_units(Node node, std::uint64_t least, std::uint64_t enough);
  bool is_image(Node node, VertexId vertex);

  bool search(const Ids& first_nodes, const Ids& their_images, const Visit& visit);
  const Ids& order_from(const Ids& first_nodes);
  bool extend(std::span<const Node> rest, const Visit& visit);
  [[nodiscard]] bool fits(Node node, VertexId vertex) const;
  /// The shortest list that holds every image that would fit; empty if no neighbour of `node` is placed.
  [[nodiscard]] std::span<const Link> choices(Node node) const;
  [[nodiscard]] bool leaves_have_room() const;

  const Host& host_;
  Links pattern_;
  /// All by node.
  std::vector<Ids> neighbours_;
  std::vector<Ids> candidates_;
  std::vector<std::vector<bool>> possible_;
  std::vector<std::vector<bool>> proven_;
  /// kAbsent while it is not placed.
  Ids image_;
  std::map<Ids, Ids> orders_;
};

bool are_isomorphic(const Shape& a, const Shape& b);

}  // namespace adit::naive
