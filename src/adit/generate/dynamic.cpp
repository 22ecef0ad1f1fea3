#include <fmt/format.h>

#include <algorithm>

#include "adit/base/diagnostic.hpp"
#include "adit/base/parallel.hpp"
#include "adit/errors.hpp"
#include "adit/generate/arrays.hpp"
#include "adit/generate/limits.hpp"
#include "adit/generate/planted.hpp"

namespace adit::generate {
namespace {

constexpr std::uint64_t kDynamicVertices = 10'000;
/// Vertices in a row of this many tend to be linked, and to move together.
constexpr std::uint32_t kNeighbourhood = 50;
/// The edges that a vertex makes. It receives as many, on average.
constexpr std::uint32_t kTies = 3;
constexpr std::uint32_t kAttributesInGroup = 4;
constexpr std::uint32_t kLongestMove = 3;
constexpr std::uint32_t kStartingValues = 100;

/// The vertices of a planted pattern lie on a path that is there at all times.
constexpr std::uint32_t kPathVertices = 6;
/// Of one evolution and one co-evolution.
constexpr std::uint32_t kPlantedAttributes = 5;
/// Two occurrences of two steps.
constexpr std::uint32_t kLeastTimesToPlant = 5;

/// An attribute that moves by one on these vertices at these steps, and is constant elsewhere.
struct Script {
  std::span<const VertexId> vertices;
  std::vector<std::uint32_t> steps;
  bool rises;
};

class DynamicGraph {
 public:
  DynamicGraph(std::uint64_t seed, std::uint32_t vertices, std::uint32_t times, std::uint32_t attributes)
      : seed_(seed), vertices_(vertices), times_(times), walks_(attributes) {
    std::uint32_t group = 0;
    for (std::uint32_t a = 0; a < attributes; ++a) {
      if (a % kAttributesInGroup == 0) group = add_node(fmt::format("group{}", a / kAttributesInGroup + 1));
      add_attribute(fmt::format("a{}", a + 1), group);
    }
  }

  std::vector<Planted> plant(std::uint32_t count) {
    Random random(seed_, Stream::planting);
    hosts_ = random.sample(std::size_t{2} * count * kPathVertices, vertices_);
    for (std::size_t i = 0; i < hosts_.size(); ++i) {
      if (i % kPathVertices != 0) paths_.push_back({hosts_[i], hosts_[i - 1]});
    }
    std::sort(paths_.begin(), paths_.end());
    std::vector<Planted> planted;
    for (std::uint32_t i = 0; i < count; ++i) {
      const auto pair = std::span(hosts_).subspan(std::size_t{2} * i * kPathVertices, 2 * kPathVertices);
      planted.push_back(plant_evolution(i + 1, pair.first(kPathVertices), random));
      planted.push_back(plant_coevolution(i + 1, pair.last(kPathVertices), random));
    }
    return planted;
  }

  Graph finish() && {
    Graph graph;
    graph.directed = false;
    graph.vertex_ids = numbered("", 0, vertices_);
    graph.items.offsets = even_offsets(vertices_, 0);
    draw_edges(graph);
    Snapshots& snapshots = graph.snapshots;
    snapshots.times = numbered("", 0, times_);
    std::vector<VertexId> rows(std::size_t{times_} * vertices_);
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = static_cast<VertexId>(row % vertices_);
    snapshots.rows = {even_offsets(times_, vertices_), std::move(rows)};
    StringList values;
    values.push_back("");
    add_numbered(values, "", 0, 2 * base() + kStartingValues);
    snapshots.values = std::move(values).freeze();
    snapshots.cells = draw_cells();
    snapshots.attributes = std::move(attributes_).freeze();
    graph.hierarchy = {std::move(nodes_).freeze(), std::move(parents_)};
    return graph;
  }

 private:
  std::uint32_t add_node(const std::string& name, std::uint32_t parent = kAbsent) {
    const auto node = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back(name);
    parents_.push_back(parent == kAbsent ? node : parent);
    return node;
  }

  void add_attribute(const std::string& name, std::uint32_t parent = kAbsent) {
    attributes_.push_back(name);
    add_node(name, parent);
  }

  void add_script(const std::string& name, Script script, std::uint32_t parent = kAbsent) {
    add_attribute(name, parent);
    std::sort(script.steps.begin(), script.steps.end());
    scripts_.push_back(std::move(script));
  }

  [[nodiscard]] std::uint32_t occurrences() const { return std::max(times_ / 4, 2U); }

  /// All of the path but its last vertex rise, and then all but its first fall.
  Planted plant_evolution(std::uint32_t number, std::span<const VertexId> path, Random& random) {
    const std::string name = fmt::format("planted.recurrent{}", number);
    // Even starts keep the occurrences from overlapping.
    std::vector<std::uint32_t> starts = random.sample(occurrences(), (times_ - 1) / 2);
    std::vector<std::uint32_t> seconds;
    for (std::uint32_t& start : starts) {
      start *= 2;
      seconds.push_back(start + 1);
    }
    const auto risers = path.first(kPathVertices - 1);
    const auto fallers = path.last(kPathVertices - 1);
    add_script(name + ".first", {risers, starts, true});
    add_script(name + ".second", {fallers, seconds, false});

    const auto step_json = [&](std::span<const VertexId> vertices, std::string_view item) {
      std::string json;
      for (const VertexId v : vertices)
        json += fmt::format(R"({}"{}": ["{}.{}"])", json.empty() ? "" : ", ", v, name, item);
      return "{" + json + "}";
    };
    return {
        .miner = "recurrent",
        .options = {{"only", name + ".*"}, {"min-support", std::to_string(starts.size())}, {"drop-suffixes", ""}},
        .description = fmt::format("an evolution of {} vertices over 2 steps, {} times", path.size(), starts.size()),
        .json = fmt::format(R"({{"times": {}, "support": {}, "core": {}, "steps": [{}, {}]}})", json_ids(starts),
                            starts.size(), json_ids(risers.subspan(1)), step_json(risers, "first+"),
                            step_json(fallers, "second-"))};
  }

  /// A group of two attributes rises while a third falls, so the pattern needs the hierarchy.
  Planted plant_coevolution(std::uint32_t number, std::span<const VertexId> path, Random& random) {
    const std::string name = fmt::format("planted.coevolution{}", number);
    const std::vector<std::uint32_t> steps = random.sample(occurrences(), times_ - 1);
    const std::uint32_t group = add_node(name + ".group");
    add_script(name + ".a", {path, steps, true}, group);
    add_script(name + ".b", {path, steps, true}, group);
    add_script(name + ".c", {path, steps, false});
    return {.miner = "coevolution",
            .options = {{"only", name + ".*"},
                        {"min-vertices", std::to_string(path.size())},
                        {"min-times", std::to_string(steps.size())}},
            .description = fmt::format("a co-evolution of {} vertices at {} steps", path.size(), steps.size()),
            .json = fmt::format(
                R"({{"vertices": {0}, "times": {1}, "trends": ["{2}.c-", "{2}.group+"], "volume": {3}, "purity": 1}})",
                json_ids(path), json_ids(steps), name, 3 * path.size() * steps.size())};
  }

  [[nodiscard]] VertexId draw_partner(VertexId vertex, Random& random) const {
    while (true) {
      const VertexId first = vertex - vertex % kNeighbourhood;
      const VertexId partner = random.chance(90) ? first + random.below(std::min(kNeighbourhood, vertices_ - first))
                                                 : random.below(vertices_);
      if (partner != vertex) return partner;
    }
  }

  /// Sorted pairs of partner and time. At each snapshot, a tie has one chance in ten of moving to another partner.
  [[nodiscard]] std::vector<std::pair<VertexId, std::uint32_t>> ties_of(VertexId vertex) const {
    std::vector<std::pair<VertexId, std::uint32_t>> ties;
    ties.reserve(std::size_t{kTies} * times_);
    Random random(seed_, Stream::arcs, vertex);
    for (std::uint32_t tie = 0; tie < kTies; ++tie) {
      VertexId partner = 0;
      for (std::uint32_t time = 0; time < times_; ++time) {
        if (time == 0 || random.chance(10)) partner = draw_partner(vertex, random);
        ties.emplace_back(partner, time);
      }
    }
    const auto path = std::lower_bound(paths_.begin(), paths_.end(), Arc{vertex, 0});
    if (path != paths_.end() && path->source == vertex) {
      for (std::uint32_t time = 0; time < times_; ++time) ties.emplace_back(path->target, time);
    }
    std::sort(ties.begin(), ties.end());
    ties.erase(std::unique(ties.begin(), ties.end()), ties.end());
    return ties;
  }

  void draw_edges(Graph& graph) const {
    graph.edges = draw_lists(vertices_, [&](std::size_t v, std::vector<VertexId>& partners) {
      for (const auto& tie : ties_of(static_cast<VertexId>(v))) partners.push_back(tie.first);
    });
    std::vector<std::uint32_t> times(graph.edges.values.size());
    parallel_ranges(vertices_, 1024, [&](std::size_t begin, std::size_t end) {
      std::uint64_t at = graph.edges.offsets[begin];
      for (std::size_t v = begin; v < end; ++v) {
        for (const auto& tie : ties_of(static_cast<VertexId>(v))) times[at++] = tie.second;
      }
    });
    graph.snapshots.edge_times = std::move(times);
  }

  /// The least starting value: from here, no walk falls below zero.
  [[nodiscard]] std::uint32_t base() const { return kLongestMove * times_; }

  /// The cell of value x is x + 1, since 0 is a missing value.
  [[nodiscard]] std::vector<std::uint32_t> draw_cells() const {
    const std::size_t rows = std::size_t{times_} * vertices_;
    std::vector<std::uint32_t> cells(rows * attributes_.size(), base() + 1);
    parallel_ranges(vertices_, 1024, [&](std::size_t begin, std::size_t end) {
      for (std::uint32_t a = 0; a < walks_; ++a) {
        for (std::size_t v = begin; v < end; ++v) walk(a, v, cells.data() + a * rows + v);
      }
    });
    for (std::size_t s = 0; s < scripts_.size(); ++s) {
      const Script& script = scripts_[s];
      std::uint32_t cell = base() + 1;
      for (std::uint32_t time = 0; time < times_; ++time) {
        for (const VertexId v : script.vertices) cells[(walks_ + s) * rows + std::size_t{time} * vertices_ + v] = cell;
        if (std::binary_search(script.steps.begin(), script.steps.end(), time)) script.rises ? ++cell : --cell;
      }
    }
    return cells;
  }

  /// A step mostly changes nothing, unless the neighbourhood is in a mood, which moves a whole group of attributes.
  void walk(std::uint32_t attribute, std::size_t vertex, std::uint32_t* cells) const {
    Random random(seed_, Stream::values, std::uint64_t{attribute} << 32 | vertex);
    Random moods(seed_, Stream::moods, std::uint64_t{attribute / kAttributesInGroup} << 32 | vertex / kNeighbourhood);
    std::uint32_t cell = base() + 1 + random.below(kStartingValues);
    for (std::size_t time = 0; time < times_; ++time) {
      cells[time * vertices_] = cell;
      // 0 is a rise, 1 a fall, and any other number neither.
      const unsigned mood = moods.below(12U);
      const unsigned move = mood < 2 && random.chance(60) ? mood : random.below(16U);
      if (move == 0) cell += 1 + random.below(kLongestMove);
      if (move == 1) cell -= 1 + random.below(kLongestMove);
    }
  }

  std::uint64_t seed_;
  std::uint32_t vertices_;
  std::uint32_t times_;
  /// The first attributes are random walks, and the rest follow `scripts_`.
  std::uint32_t walks_;
  std::vector<Script> scripts_;
  std::vector<VertexId> hosts_;
  std::vector<Arc> paths_;
  StringList attributes_;
  StringList nodes_;
  std::vector<std::uint32_t> parents_;
};

}  // namespace

Generated dynamic(const Recipe& recipe, std::uint32_t times, std::uint32_t attributes) {
  const std::uint32_t vertices = count_at_scale(kDynamicVertices, recipe.scale, "vertices");
  const std::uint32_t rows = checked_count(Wide{vertices} * times, "rows of values", "lower `scale` or `times`"_msg);
  checked_count(Wide{2} * kLongestMove * times + kStartingValues, "distinct values", "lower `times`"_msg);
  const std::uint64_t planted = recipe.planted;
  check_room(4 * planted * 2 * kPathVertices, vertices, "vertices", "`scale`"_msg);
  if (planted > 0 && times < kLeastTimesToPlant) {
    throw InputError(fmt::format("a planted evolution needs {} snapshots to recur", kLeastTimesToPlant),
                     "raise `times`, or give `planted` 0"_msg);
  }
  const std::uint64_t columns = attributes + planted * kPlantedAttributes;
  checked_count(Wide{2} * columns, "attributes and groups", "lower `attributes`"_msg);
  check_memory((4.0 * rows + 48) * static_cast<double>(columns) + (8.0 * kTies + 4) * rows + 32.0 * vertices +
               128.0 * times);

  DynamicGraph graph(recipe.seed, vertices, times, attributes);
  Generated made;
  made.planted = graph.plant(recipe.planted);
  made.graph = std::move(graph).finish();
  return made;
}

}  // namespace adit::generate
