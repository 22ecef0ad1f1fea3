// Communities, the greatest degrees and the attributes' values do not grow with the scale, so that a vertex's
// surroundings, and the cost of mining them, stay about the same.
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

constexpr std::uint64_t kGooglePlusVertices = 107'614;
constexpr std::uint64_t kGooglePlusArcs = 13'673'453;
/// Below this many vertices, communities and the default degree shrink with the graph.
constexpr std::uint32_t kSmallGraph = 2'048;
constexpr std::size_t kCommunitiesInRegion = 8;

/// A planted clique set is a chain: each clique shares one vertex with the next.
constexpr std::uint32_t kChainCliques = 3;
constexpr std::uint32_t kCliqueSize = 6;
constexpr std::uint32_t kChainVertices = kChainCliques * (kCliqueSize - 1) + 1;

struct Trait {
  std::string_view prefix;
  unsigned percent_held;
  std::uint32_t values;
};
constexpr std::uint32_t kGenders = 3;
constexpr Trait kTraits[] = {
    {"city=", 50, 2'000}, {"occupation=", 45, 1'000}, {"company=", 30, 6'000}, {"university=", 25, 1'500}};

std::uint64_t arc_count(std::uint32_t vertices, Fraction scale, std::optional<Fraction> degree, Notes& notes) {
  if (degree) {
    if (*degree <= Fraction{vertices / 4}) return scaled(vertices, *degree);
    throw InputError(fmt::format("this mean degree does not fit {} vertices", with_commas(vertices)),
                     fmt::format("lower `degree` to {}, or raise `scale`"_msg, vertices / 4));
  }
  if (vertices >= kSmallGraph) return scaled(kGooglePlusArcs, scale);
  const std::uint64_t arcs = scaled(kGooglePlusArcs * vertices, {vertices, kGooglePlusVertices * kSmallGraph});
  notes.push_back(fmt::format("lowered the mean degree to {:.1f}, to fit {} vertices; `degree` sets it"_msg,
                              static_cast<double>(arcs) / vertices, with_commas(vertices)));
  return arcs;
}

/// A power law of exponent 1.4, cut off at 60 times its mean: each doubling has a chance of 3 in 8.
std::uint32_t heavy_weight(Random& random) {
  unsigned doublings = 0;
  while (doublings < 6 && random.below(8) < 3) ++doublings;
  return ((256 + random.below(256U)) << doublings) - 240;
}

class SocialGraph {
 public:
  SocialGraph(std::uint64_t seed, std::uint32_t vertices) : seed_(seed), vertices_(vertices), plot_(vertices) {
    Random random(seed, Stream::communities);
    while (starts_.back() < vertices) {
      const std::uint64_t size = (200 + random.below(800U)) * std::min(vertices, kSmallGraph) / kSmallGraph + 1;
      starts_.push_back(static_cast<VertexId>(std::min<std::uint64_t>(starts_.back() + size, vertices)));
    }
    add_numbered(item_names_, "gender=", 1, kGenders);
    for (const Trait& trait : kTraits) add_numbered(item_names_, trait.prefix, 1, trait.values);
  }

  std::vector<Planted> plant(std::uint32_t count) {
    const std::uint32_t copies = std::max(vertices_ / 1'000, 2U);
    const std::uint64_t needed = std::uint64_t{count} * (copies * Motif::kVertices + kChainVertices);
    check_room(4 * needed, vertices_, "vertices", "`scale`"_msg);
    Random random(seed_, Stream::planting);
    const std::vector<VertexId> hosts = random.sample(needed, vertices_);
    std::span<const VertexId> unused = hosts;
    std::vector<Planted> planted;
    for (std::uint32_t number = 1; number <= count; ++number) {
      const Motif motif(number, random, item_names_);
      for (std::uint32_t copy = 0; copy < copies; ++copy) {
        plot_.add_copy(motif, unused);
        unused = unused.subspan(Motif::kVertices);
      }
      planted.push_back(motif.describe(copies));
      planted.push_back(plant_cliques(number, unused.first(kChainVertices)));
      unused = unused.subspan(kChainVertices);
    }
    return planted;
  }

  Graph finish(std::uint64_t arcs) && {
    check_room(plot_.arcs.size(), arcs, "arcs", "`degree`"_msg);
    Graph graph;
    graph.edges = draw_arcs(arcs);
    graph.items = draw_items();
    graph.vertex_ids = numbered("", 0, vertices_);
    graph.item_names = std::move(item_names_).freeze();
    return graph;
  }

 private:
  Planted plant_cliques(std::uint32_t number, std::span<const VertexId> chain) {
    const std::string label = fmt::format("planted.cliques{}", number);
    const auto item = static_cast<ItemId>(item_names_.size());
    item_names_.push_back(label);
    for (const VertexId vertex : chain) plot_.claim(vertex, item, item);
    std::string cliques;
    for (std::size_t c = 0; c < kChainCliques; ++c) {
      const auto clique = chain.subspan(c * (kCliqueSize - 1), kCliqueSize);
      for (std::size_t i = 0; i < kCliqueSize; ++i) {
        for (std::size_t j = 0; j < i; ++j) plot_.arcs.push_back({clique[i], clique[j]});
      }
      cliques += (c == 0 ? "" : ", ") + json_ids(clique);
    }
    return {.miner = "cliques",
            .options = {{"only", label},
                        {"min-cliques", std::to_string(kChainCliques)},
                        {"min-clique-size", std::to_string(kCliqueSize)}},
            .description = fmt::format("a set of {} cliques of {} vertices", kChainCliques, kCliqueSize),
            .json = fmt::format(R"({{"labels": ["{}"], "vertex_count": {}, "cliques": [{}]}})", label, kChainVertices,
                                cliques)};
  }

  [[nodiscard]] std::size_t community_of(std::size_t vertex) const {
    return static_cast<std::size_t>(std::upper_bound(starts_.begin(), starts_.end(), vertex) - starts_.begin()) - 1;
  }

  /// Shares out exactly `arcs` by weight, and returns the offsets of the rows.
  [[nodiscard]] std::vector<std::uint64_t> share_out(std::uint64_t arcs) const {
    std::vector<std::uint64_t> sums(vertices_ + std::size_t{1});
    Random random(seed_, Stream::weights);
    for (std::size_t v = 0; v < vertices_; ++v) sums[v + 1] = sums[v] + heavy_weight(random);
    std::vector<std::uint64_t> degrees(sums.size());
    for (const Arc arc : plot_.arcs) ++degrees[arc.source];

    // A row of at most half the vertices is quick to fill. What hubs lose to that bound goes evenly to the others.
    const std::uint64_t most = vertices_ / 2;
    std::uint64_t left = arcs - plot_.arcs.size();
    const auto give = [&](std::size_t v, std::uint64_t wanted) {
      const std::uint64_t given = std::min({wanted, most - degrees[v], left});
      degrees[v] += given;
      left -= given;
    };
    const Fraction rate{left, sums.back()};
    for (std::size_t v = 0; v < vertices_; ++v) give(v, scaled(sums[v + 1], rate) - scaled(sums[v], rate));
    while (left > 0) {
      const std::uint64_t each = std::max<std::uint64_t>(left / vertices_, 1);
      for (std::size_t v = 0; v < vertices_; ++v) give(v, each);
    }
    std::exclusive_scan(degrees.begin(), degrees.end(), sums.begin(), std::uint64_t{0});
    return sums;
  }

  [[nodiscard]] Lists<VertexId> draw_arcs(std::uint64_t arcs) {
    std::vector<std::uint64_t> offsets = share_out(arcs);
    // A vertex has tickets in proportion to its popularity, so a weighted draw from any range is one look-up.
    const Lists<VertexId> tickets = draw_lists(vertices_, [&](std::size_t v, std::vector<VertexId>& list) {
      Random random(seed_, Stream::weights, v + 1);
      list.assign(heavy_weight(random) / 64 + 1, static_cast<VertexId>(v));
    });
    std::sort(plot_.arcs.begin(), plot_.arcs.end());
    std::vector<VertexId> targets(arcs);
    parallel_ranges(vertices_, 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t v = begin; v < end; ++v) {
        fill_row(static_cast<VertexId>(v), tickets, {targets.data() + offsets[v], offsets[v + 1] - offsets[v]});
      }
    });
    return {std::move(offsets), std::move(targets)};
  }

  void fill_row(VertexId source, const Lists<VertexId>& tickets, std::span<VertexId> row) const {
    std::size_t given = 0;
    auto arc = std::lower_bound(plot_.arcs.begin(), plot_.arcs.end(), Arc{source, 0});
    for (; arc != plot_.arcs.end() && arc->source == source; ++arc) row[given++] = arc->target;

    const auto tickets_of = [&](std::size_t first, std::size_t count) {
      const std::uint64_t begin = tickets.offsets[starts_[first]];
      const std::uint64_t end = tickets.offsets[starts_[std::min(first + count, starts_.size() - 1)]];
      return tickets.values.subspan(begin, end - begin);
    };
    const std::size_t home = community_of(source);
    const auto community = tickets_of(home, 1);
    const auto region = tickets_of(home - home % kCommunitiesInRegion, kCommunitiesInRegion);
    const std::span<const VertexId> everyone = tickets.values;

    Random random(seed_, Stream::arcs, source);
    const auto draw = [&](unsigned round) {
      // A hub runs out of popular neighbours, and has to look further.
      if (round >= 6) return random.below(vertices_);
      const unsigned reach = random.below(100U);
      const auto pool = reach < 70 ? community : reach < 95 ? region : everyone;
      return pool[random.below(pool.size())];
    };
    fill_distinct(row, given, [&](unsigned round) {
      VertexId target = draw(round);
      while (!plot_.allows(source, target)) target = draw(round);
      return target;
    });
  }

  [[nodiscard]] Lists<ItemId> draw_items() const {
    std::vector<Zipf> laws;
    for (const Trait& trait : kTraits) laws.emplace_back(trait.values);
    return draw_lists(vertices_, [&](std::size_t v, std::vector<ItemId>& items) {
      Random random(seed_, Stream::items, v);
      Random community(seed_, Stream::communities, community_of(v) + 1);
      const unsigned gender = random.below(100U);
      if (gender < 80) items.push_back(gender < 50 ? 0 : gender < 78 ? 1 : 2);
      ItemId first = kGenders;
      for (std::size_t t = 0; t < laws.size(); first += kTraits[t++].values) {
        const std::uint32_t favourite = laws[t](community);
        if (!random.chance(kTraits[t].percent_held)) continue;
        items.push_back(first + (random.chance(25) ? favourite : laws[t](random)));
      }
      if (const ItemId own = plot_.item_of(static_cast<VertexId>(v)); own != kAbsent) items.push_back(own);
    });
  }

  std::uint64_t seed_;
  std::uint32_t vertices_;
  Plot plot_;
  /// Community c holds the vertices [starts_[c], starts_[c + 1]).
  std::vector<VertexId> starts_{0};
  StringList item_names_;
};

}  // namespace

Generated social(const Recipe& recipe, std::optional<Fraction> degree) {
  Generated made;
  const std::uint32_t vertices = count_at_scale(kGooglePlusVertices, recipe.scale, "vertices");
  const std::uint64_t arcs = arc_count(vertices, recipe.scale, degree, made.notes);
  check_memory(4 * static_cast<double>(arcs) + 48.0 * vertices);
  SocialGraph graph(recipe.seed, vertices);
  made.planted = graph.plant(recipe.planted);
  made.graph = std::move(graph).finish(arcs);
  return made;
}

}  // namespace adit::generate
