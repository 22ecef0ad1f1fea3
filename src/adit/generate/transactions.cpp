#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/generate/arrays.hpp"
#include "adit/generate/limits.hpp"
#include "adit/generate/planted.hpp"

namespace adit::generate {
namespace {

constexpr std::uint64_t kGraphsAtScaleOne = 1'000;
constexpr std::uint32_t kMostItemsHeld = 5;

class Collection {
 public:
  Collection(std::uint64_t seed, std::uint32_t graphs, const TransactionShape& shape)
      : seed_(seed), graphs_(graphs), shape_(shape), motifs_in_(graphs) {
    add_numbered(item_names_, "item", 1, shape.items);
  }

  std::vector<Planted> plant(std::uint32_t count) {
    const std::uint32_t support = std::max(graphs_ / 10, 2U);
    Random random(seed_, Stream::planting);
    std::vector<Planted> planted;
    for (std::uint32_t m = 0; m < count; ++m) {
      planted.push_back(motifs_.emplace_back(m + 1, random, item_names_).describe(support));
      for (const std::uint32_t g : random.sample(support, graphs_)) motifs_in_[g].push_back(m);
    }
    return planted;
  }

  Graph finish() && {
    const std::size_t vertices = std::size_t{graphs_} * shape_.vertices;
    std::vector<std::uint64_t> offsets(vertices + 1);
    std::vector<VertexId> targets(std::size_t{graphs_} * shape_.arcs);
    std::vector<ItemId> planted_items(vertices);
    parallel_for(graphs_, [&](std::size_t g) {
      const Plot plot = plot_of(g);
      const auto first = static_cast<VertexId>(g * shape_.vertices);
      for (VertexId v = 0; v < shape_.vertices; ++v) planted_items[first + v] = plot.item_of(v);
      std::size_t at = g * shape_.arcs;
      for (const Arc arc : draw_arcs(g, plot)) {
        ++offsets[first + arc.source + 1];
        targets[at++] = first + arc.target;
      }
    });
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

    Graph graph;
    graph.edges = {std::move(offsets), std::move(targets)};
    graph.items = draw_items(planted_items);
    graph.item_names = std::move(item_names_).freeze();
    StringList ids;
    for (std::uint32_t g = 0; g < graphs_; ++g) add_numbered(ids, "", 0, shape_.vertices);
    graph.vertex_ids = std::move(ids).freeze();
    graph.graph_offsets = even_offsets(graphs_, shape_.vertices);
    graph.graph_names = numbered("", 0, graphs_);
    return graph;
  }

 private:
  [[nodiscard]] Plot plot_of(std::size_t g) const {
    Plot plot(shape_.vertices);
    const std::vector<std::uint32_t>& motifs = motifs_in_[g];
    const std::vector<VertexId> hosts =
        Random(seed_, Stream::planting, g + 1).sample(motifs.size() * Motif::kVertices, shape_.vertices);
    for (std::size_t i = 0; i < motifs.size(); ++i) {
      plot.add_copy(motifs_[motifs[i]], std::span(hosts).subspan(i * Motif::kVertices));
    }
    return plot;
  }

  [[nodiscard]] std::vector<Arc> draw_arcs(std::size_t g, const Plot& plot) const {
    Random random(seed_, Stream::arcs, g);
    std::vector<Arc> arcs = plot.arcs;
    arcs.resize(shape_.arcs);
    fill_distinct(std::span(arcs), plot.arcs.size(), [&](unsigned /*round*/) {
      while (true) {
        const VertexId source = random.below(shape_.vertices);
        const VertexId target = random.below(shape_.vertices);
        if (plot.allows(source, target)) return Arc{source, target};
      }
    });
    return arcs;
  }

  [[nodiscard]] Lists<ItemId> draw_items(std::span<const ItemId> planted_items) const {
    const Zipf law(shape_.items);
    return draw_lists(planted_items.size(), [&](std::size_t v, std::vector<ItemId>& items) {
      Random random(seed_, Stream::items, v);
      const std::uint32_t held = 1 + random.below(std::min(kMostItemsHeld, shape_.items));
      if (planted_items[v] != kAbsent) items.push_back(planted_items[v]);
      while (items.size() < held) {
        const ItemId item = law(random);
        if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
      }
      std::sort(items.begin(), items.end());
    });
  }

  std::uint64_t seed_;
  std::uint32_t graphs_;
  TransactionShape shape_;
  StringList item_names_;
  std::vector<Motif> motifs_;
  /// By graph: places in `motifs_`.
  std::vector<std::vector<std::uint32_t>> motifs_in_;
};

}  // namespace

Generated transactions(const Recipe& recipe, const TransactionShape& shape) {
  const std::uint32_t graphs = count_at_scale(kGraphsAtScaleOne, recipe.scale, "graphs");
  const std::uint32_t vertices =
      checked_count(Wide{graphs} * shape.vertices, "vertices", "lower `scale` or `vertices`"_msg);
  const std::uint64_t most_arcs = std::uint64_t{shape.vertices} * (shape.vertices - 1) / 2;
  if (shape.arcs > most_arcs) {
    throw InputError(fmt::format("{} are too many for {}", counted(shape.arcs, "arc"),
                                 counted(shape.vertices, "vertex", "vertices")),
                     fmt::format("lower `arcs` to {}, or raise `vertices`"_msg, most_arcs));
  }
  const std::uint64_t planted = recipe.planted;
  check_room(4 * planted * Motif::kVertices, shape.vertices, "vertices", "`vertices`"_msg);
  check_room(planted * Motif::kArcs, shape.arcs, "arcs", "`arcs`"_msg);
  checked_count(shape.arcs, "arcs in one graph", "lower `arcs`"_msg);
  checked_count(Wide{shape.items} + planted * Motif::kVertices, "items", "lower `items`"_msg);
  // Each thread also holds the arcs of one graph, and room to merge them.
  const auto at_once = static_cast<double>(std::min<std::size_t>(available_threads(), graphs));
  check_memory((4.0 * graphs + 6 * at_once) * shape.arcs + 42.0 * vertices + 36.0 * graphs + 24.0 * shape.items);

  Collection collection(recipe.seed, graphs, shape);
  Generated made;
  made.planted = collection.plant(recipe.planted);
  made.graph = std::move(collection).finish();
  return made;
}

}  // namespace adit::generate
