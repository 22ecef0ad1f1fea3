#include "adit/explore/change_patterns.hpp"

#include <fmt/format.h>

#include "adit/explore/bounds.hpp"
#include "adit/explore/wording.hpp"
#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/recurrent/evolution.hpp"

namespace adit::explore {
namespace {

/// With no edge but those among `vertices`, so that a miner has little to search.
Graph linked_only(const Graph& graph, const Ids& vertices) {
  GrowingLists<VertexId> edges;
  Ids times;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, edges.close()) {
    for (std::uint64_t edge = graph.edges.offsets[vertex];
         edge < graph.edges.offsets[vertex + 1] && contains(vertices, vertex); ++edge) {
      if (!contains(vertices, graph.edges.values[edge])) continue;
      edges.values.push_back(graph.edges.values[edge]);
      if (!graph.snapshots.edge_times.empty()) times.push_back(graph.snapshots.edge_times[edge]);
    }
  }
  Graph part = with_edges(graph, std::move(edges).freeze(), {});
  return part.snapshots.edge_times = std::move(times), part;
}

std::optional<Finding> as_coevolution(const Workbench& bench, const NamedChange& change, const Together& found) {
  const auto size = static_cast<std::uint32_t>(found.vertices.size());
  const auto times = static_cast<std::uint32_t>(found.steps.size());
  const auto attributes = static_cast<std::uint32_t>(change.items.size());
  // With no gain to ask for, its trends are not lifted to their parents.
  coevolution::Definition miner(
      {.min_vertices = size, .min_times = times, .min_attributes = attributes, .min_gain = {1}});
  const Graph part = linked_only(bench.graph, found.vertices);
  std::optional<Finding> finding;
  const auto take = [&](const std::shared_ptr<const Codebook>& book, std::string_view record) {
    const Unpacked pattern(book, std::string(record));
    const auto& own = as<CoEvolution>(pattern.value);
    const PatternNames names(bench.graph, false);
    if (std::ranges::is_permutation(own.trends, change.items) && names.vertices(own.vertices) == found.vertices &&
        own.times.size() == times)
      finding = {CoEvolution::kMiner, Renderer(book->codec, *book, part, false, Format::jsonl).text_of(record)};
  };
  run::Mining(miner, part, {{{globs_for(change.attributes)}}, bench.means.cache_memory})
      .run(Cluster::alone(), bench.lone_settings(), take);
  if (!finding) return finding;
  finding->again = {CoEvolution::kMiner,
                    {only(change.attributes),
                     {"min-vertices", std::to_string(size)},
                     {"min-times", std::to_string(times)},
                     {"min-gain", "1"}}};
  if (attributes > 1) finding->again.settings.emplace_back("min-attributes", std::to_string(attributes));
  return finding;
}

Json stage_object(const Graph& graph, const recurrent::History& history, const Ids& vertices, const Bits& steps) {
  Json::Fields members;
  for (const VertexId vertex : vertices) {
    std::vector<std::string> items;
    for (recurrent::Fact fact = history.first_fact[vertex]; fact < history.first_fact[vertex + 1]; ++fact) {
      if (is_subset(steps, history.steps_of(fact))) items.emplace_back(history.item_names[history.items[fact]]);
    }
    members.push_back({graph.vertex_ids[vertex], Json::list(items)});
  }
  return Json::object(members);
}

/// Its stages are all that the group reaches, and it goes on for as long as its core does.
std::optional<Finding> as_evolution(const Graph& graph, const NamedChange& change, const Together& found) {
  recurrent::Params params{.min_support = {{1}}, .min_vertices = 1};
  if (change.is_category) params.categorical = globs_for(change.attributes);
  recurrent::History history(graph, params, {{{globs_for(change.items)}}});
  const StepGraph links(graph, history.steps, {}, true);
  recurrent::Stages checks(history, links);
  std::deque<recurrent::Stage> stages;
  recurrent::StageSequence evolution{Bits(history.words)};
  for (const Step start : found.steps) set_bit(evolution.starts.data(), start);
  std::vector<Json> objects;
  std::vector<std::string> sizes;
  for (int offset = 0; offset < static_cast<int>(change.length) || checks.can_extend(evolution, offset); ++offset) {
    const Bits steps = recurrent::shifted_steps(evolution.starts, offset, history.steps);
    const Ids& stage =
        stages.emplace_back(recurrent::Stage{distinct(*checks.reach(found.vertices[0], steps, steps))}).vertices;
    evolution.stages.push_back(&stages.back());
    evolution.core = offset == 0 ? stage : common(evolution.core, stage);
    history.params.min_common = static_cast<std::uint32_t>(evolution.core.size());
    objects.push_back(stage_object(graph, history, stage, steps)), sizes.push_back(with_commas(stage.size()));
  }
  if (checks.can_join(evolution)) return std::nullopt;
  const std::string core = std::to_string(evolution.core.size());
  Finding finding{
      Evolution::kMiner,
      Json::object({{"times", Json::list(found.steps, [&](Step step) { return graph.snapshots.times[step]; })},
                    {"support", found.steps.size()},
                    {"core", Json::list(evolution.core, [&](VertexId vertex) { return graph.vertex_ids[vertex]; })},
                    {"steps", Json::list(objects, std::identity())}})
          .text};
  finding.again = {Evolution::kMiner,
                   {only(change.items),
                    {"min-support", std::to_string(found.steps.size())},
                    {"min-vertices", core},
                    {"min-common", core}}};
  if (change.is_category) finding.again.settings.emplace_back("categorical", only(change.attributes).second);
  const bool is_larger =
      std::ranges::any_of(stages, [&](const auto& stage) { return stage.vertices.size() > found.vertices.size(); });
  if (is_larger) finding.sentence = fmt::format(" With those that join in, its steps have {} vertices.", listed(sizes));
  return finding;
}

/// "a rise in a with a fall in b".
std::string in_words(const NamedChange& change) {
  std::string text;
  append_joined(
      text, change.items, change.length > 1 ? ", and one step later " : " with ", [&](const std::string& item) {
        text += change.is_state ? '{' + item + '}'
                                : (item.ends_with('+') ? "a rise in " : "a fall in ") + item.substr(0, item.size() - 1);
      });
  return text;
}

std::string about_shared(const Graph& graph, const NamedChange& change, const Together& found) {
  const Step step = found.peaks[0];
  const Strings& times = graph.snapshots.times;
  const Ids others = distinct({found.peaks.begin() + 1, found.peaks.end()});
  return fmt::format(
      "{}, {} vertices {} {}{}; {} of them are linked.{}",
      change.is_state ? fmt::format("At {}", times[step]) : fmt::format("From {} to {}", times[step], times[step + 1]),
      part_of_whole(found.observed, found.out_of), change.is_state ? "take on" : "show", in_words(change),
      against(found.expected), found.vertices.size() >= found.observed ? "all" : with_commas(found.vertices.size()),
      others.empty() ? ""
                     : fmt::format(" The graph does so as a whole at {} more: {}.", counted(others.size(), "step"),
                                   when(graph, others)));
}

std::string about_group(const Graph& graph, const NamedChange& change, const Together& found) {
  return fmt::format("{} ({}) all {} {} at {} of the {} steps: {}. Among these and their {}, chance gives {} that do.",
                     counted(found.vertices.size(), "linked vertex", "linked vertices"), such_as(graph, found.vertices),
                     change.is_state ? "hold" : "show", in_words(change),
                     found.steps.size() == 1 ? "one" : "the same " + with_commas(found.steps.size()),
                     with_commas(change.steps), when(graph, found.steps),
                     counted(found.out_of - found.vertices.size(), "neighbour"),
                     found.expected < 0.01 ? "under 0.01" : rounded(found.expected));
}

}  // namespace

std::optional<Finding> change_finding(const Workbench& bench, const NamedChange& change, const Together& found,
                                      bool stands_out) {
  const Graph& graph = bench.graph;
  std::optional<Finding> finding =
      change.is_state || change.length > 1 ? as_evolution(graph, change, found) : as_coevolution(bench, change, found);
  if (!finding) return finding;
  const bool is_shared = !found.peaks.empty();
  finding->sentence.insert(0, is_shared ? about_shared(graph, change, found) : about_group(graph, change, found));
  finding->reason = !stands_out ? "it is the nearest to standing out; no claim is made for it"
                    : is_shared ? "a change that the whole graph shares comes first, as any group would show it"
                                : "neither each vertex's own habits nor the changes that all share explain this group";
  if (!stands_out) return finding;
  finding->claim = {"steps", static_cast<double>(found.observed), found.expected, p_of(found.evidence)};
  finding->sentence += chance_means(
      is_shared ? "each vertex making its own changes at random steps"
                : "each vertex making its own changes at random steps, with as many at each step as there are",
      *finding->claim);
  return finding;
}

}  // namespace adit::explore
