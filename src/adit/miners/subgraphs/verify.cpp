#include <map>
#include <utility>

#include "adit/miners/parts/question.hpp"
#include "adit/miners/subgraphs/naive_embeddings.hpp"
#include "adit/miners/subgraphs/verify_significance.hpp"

namespace adit::subgraphs {
namespace {

using naive::Embeddings;
using naive::Link;
using naive::Way;

/// Equal for isomorphic shapes: each node's colour takes in its neighbours', round after round.
std::uint64_t shape_hash(const GivenShape& shape) {
  constexpr int kRounds = 6;
  const naive::Links links(shape.size(), shape.arcs, shape.directed);
  std::vector<std::uint64_t> colours(shape.size());
  std::ranges::transform(shape.items, colours.begin(), [](const Ids& items) { return hash_of(items); });
  for (int round = 0; round < kRounds; ++round) {
    const std::vector<std::uint64_t> before = colours;
    for (Node node = 0; node < shape.size(); ++node) {
      for (const Way way : links.ways()) {
        std::vector<std::uint64_t> around;
        for (const Link& link : links.of(node, way)) around.push_back(before[link.other] + link.tag);
        std::ranges::sort(around);
        colours[node] = hash_of(around, colours[node]);
      }
    }
  }
  std::ranges::sort(colours);
  return hash_of(colours);
}

/// For each key, how many units have shown it. Units must come in order.
template <class Key>
class Tally {
 public:
  void add(const Key& key, std::uint32_t unit) {
    Count& count = counts_[key];
    count.units += std::exchange(count.last, unit) != unit ? 1 : 0;
  }
  [[nodiscard]] std::vector<Key> reaching(std::uint64_t least) const {
    std::vector<Key> keys;
    for (const auto& [key, count] : counts_) {
      if (count.units >= least) keys.push_back(key);
    }
    return keys;
  }

 private:
  struct Count {
    std::uint64_t units = 0;
    std::uint32_t last = kAbsent;
  };
  std::map<Key, Count> counts_;
};

class SubgraphChecker : public Checker {
 public:
  SubgraphChecker(const Graph& graph, const Params& params, const MinedWith& claim)
      : Checker(graph, claim), params_(params), host_(graph), reader_(graph) {
    for (ItemId item = 0; item < graph.item_names.size(); ++item)
      in_use_.push_back(claim.filter.keeps(graph.item_names[item]));
  }

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& pattern = as<Subgraph>(parsed);
    const GivenShape shape = reader_.read(pattern);
    if (const char* excess = past_bounds(shape)) refute("it {}", excess);
    require_at_least("number of vertices", shape.size(), "min-vertices", params_.min_vertices);
    for (const Ids& items : shape.items) {
      for (const ItemId item : items) {
        if (!in_use_[item]) refute("`only` or `exclude` leaves out its item {}"_msg, excerpt(graph_.item_names[item]));
      }
    }
    std::vector<std::string> items;
    for (const auto& held : pattern.vertices) items.insert(items.end(), held.begin(), held.end());
    require_containing(params_.containing, items);
    if (!pattern.support && run_.has_thresholds && !params_.skip_support) refute("it states no support");

    if (!pattern.text.empty() && !is_text_of(pattern, shape)) refute("its text is of another pattern");
    Embeddings embeddings(host_, shape);
    const std::uint64_t support = embeddings.support();
    require_stated("support", pattern.support.value_or(support), support);
    require_at_least("support", support, "min-support", params_.min_support);
    if (pattern.p || params_.is_test()) {
      Ids supporters = embeddings.images()[0];
      for (std::uint32_t& image : supporters) image = host_.unit_of(image);
      check_significance(pattern, distinct(std::move(supporters)), graph_, params_, run_);
    }
    if (params_.is_condensed()) {
      const std::vector<Ids> images = embeddings.images();
      const Larger larger{shape, images, params_.closed ? support : params_.min_support};
      for (Node node = 0; node < shape.size(); ++node) {
        try_items(larger, node);
        for (const Way way : host_.links.ways()) try_edges(larger, node, way);
      }
    }
    return shape_hash(shape);
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return naive::are_isomorphic(reader_.read(as<Subgraph>(a)), reader_.read(as<Subgraph>(b)));
  }

 private:
  /// The search for a pattern one step larger than `shape`, with this much support.
  struct Larger {
    const GivenShape& shape;
    const std::vector<Ids>& images;
    std::uint64_t support;
  };

  [[nodiscard]] bool is_text_of(const Subgraph& pattern, const GivenShape& shape) const {
    // The parser has a limit, and CSV spells control characters out.
    if (shape.size() > match::kMostVertices || pattern.text.find('\\') != std::string::npos) return true;
    const match::Pattern written = pattern_in(pattern.text, graph_);
    Subgraph read;
    for (const match::Pattern::Vertex& vertex : written.vertices)
      read.vertices.emplace_back(vertex.items.begin(), vertex.items.end());
    for (const match::Pattern::Edge& edge : written.edges)
      read.edges.push_back({edge.source, edge.target, edge.label.value_or("")});
    return naive::are_isomorphic(shape, reader_.read(read));
  }

  /// Null if it is among the patterns considered.
  [[nodiscard]] const char* past_bounds(const GivenShape& shape) const {
    if (shape.size() > params_.max_vertices) return "has more vertices than `max-vertices`"_msg;
    if (shape.arcs.size() > params_.max_edges) return "has more edges than `max-edges`"_msg;
    if (std::ranges::any_of(shape.items, [&](const Ids& items) { return items.size() > params_.max_items; })) {
      return "has more items on a vertex than `max-items`"_msg;
    }
    std::map<ItemId, std::uint32_t> repeats;
    for (const Ids& items : shape.items) {
      for (const ItemId item : items) {
        if (++repeats[item] > params_.max_repeats) return "has an item on more vertices than `max-repeats`"_msg;
      }
    }
    const bool needs_root = run_.has_thresholds && params_.shape == Shape::rooted;
    return needs_root && !shape.is_rooted() ? "is not rooted" : nullptr;
  }

  void try_shape(const Larger& larger, const GivenShape& grown, const std::string& step) const {
    if (past_bounds(grown) != nullptr || !Embeddings(host_, grown, larger.images).has_support(larger.support)) return;
    refute("it is not {}: with {}, its support is still {} or more", params_.closed ? "closed" : "maximal", step,
           larger.support);
  }

  void try_items(const Larger& larger, Node node) const {
    Tally<ItemId> held;
    for (const VertexId vertex : larger.images[node]) {
      for (const ItemId item : graph_.items[vertex]) held.add(item, host_.unit_of(vertex));
    }
    for (const ItemId item : held.reaching(larger.support)) {
      if (!in_use_[item] || contains(larger.shape.items[node], item)) continue;
      GivenShape grown = larger.shape;
      grown.items[node].insert(std::ranges::lower_bound(grown.items[node], item), item);
      try_shape(larger, grown, fmt::format("{} on vertex {}", excerpt(graph_.item_names[item]), node));
    }
  }

  /// To another node, or to a new one.
  void try_edges(const Larger& larger, Node node, Way way) const {
    const Node fresh = larger.shape.size();
    Tally<LabelId> labels;
    Tally<std::pair<LabelId, ItemId>> ends;
    for (const VertexId vertex : larger.images[node]) {
      for (const Link& link : host_.links.of(vertex, way)) {
        labels.add(link.tag, host_.unit_of(vertex));
        if (fresh == params_.max_vertices) continue;
        for (const ItemId item : graph_.items[link.other]) {
          if (in_use_[item] && host_.holders.of(item).size() >= larger.support)
            ends.add({link.tag, item}, host_.unit_of(vertex));
        }
      }
    }
    for (const LabelId label : way == Way::out ? labels.reaching(larger.support) : Ids{}) {
      for (Node other = 0; other < fresh; ++other) {
        if (other == node || larger.shape.has({node, other, label})) continue;
        GivenShape grown = larger.shape;
        grown.arcs.push_back({node, other, label});
        try_shape(larger, grown, fmt::format("an edge from vertex {} to vertex {}", node, other));
      }
    }
    for (const auto& [label, item] : ends.reaching(larger.support)) {
      GivenShape grown = larger.shape;
      grown.items.push_back({item});
      grown.arcs.push_back(way == Way::out ? Arc{node, fresh, label} : Arc{fresh, node, label});
      try_shape(larger, grown, fmt::format("a vertex {} beside vertex {}", excerpt(graph_.item_names[item]), node));
    }
  }

  Params params_;
  naive::Host host_;
  ShapeReader reader_;
  /// By item.
  std::vector<bool> in_use_;
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<SubgraphChecker>(graph, params, claim);
}

}  // namespace adit::subgraphs
