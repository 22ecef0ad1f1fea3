#include "adit/adit.hpp"

#include <fmt/core.h>

#include <exception>
#include <filesystem>

#include "adit/base/decimal.hpp"
#include "adit/base/error.hpp"
#include "adit/base/parallel.hpp"
#include "adit/engine/engine.hpp"
#include "adit/inspect/results/parse.hpp"
#include "adit/io/read_graph.hpp"
#include "adit/miners/cliques/miner.hpp"
#include "adit/miners/coevolution/miner.hpp"
#include "adit/miners/recurrent/miner.hpp"
#include "adit/miners/subgraphs/miner.hpp"

namespace adit {
namespace {

template <class Number>
Number positive(Number value, std::string_view name) {
  if (!(value > 0)) throw InputError(fmt::format("{} is {}", name, value), "set it above zero");
  return value;
}

std::uint32_t bound(std::optional<std::uint32_t> value, std::string_view name) {
  return positive(value.value_or(UINT32_MAX), name);
}

Fraction exact(double value, std::string_view name) {
  const auto fraction = Fraction::parse(shortest_decimal(value));
  if (!fraction) {
    throw InputError(fmt::format("{} is {}", name, value), "give a decimal that is not negative, of at most 18 digits");
  }
  return *fraction;
}

void require_kind(bool suits, std::string_view needs) {
  if (!suits) throw InputError(fmt::format("this miner needs {}", needs), "use another miner, or another graph");
}

/// Miners render JSON Lines, perhaps in pieces. This hands on each whole line as a pattern.
template <class Pattern>
class CallbackSink : public Sink {
 public:
  explicit CallbackSink(const std::function<void(const Pattern&)>& take) : take_(take) {}

  void add_pattern(std::string_view text) override { add_text(text); }
  void add_text(std::string_view text) override {
    line_ += text;
    if (!line_.ends_with('\n')) return;
    try {
      take_(std::get<Pattern>(results::parse_pattern(line_)));
    } catch (...) {
      // The engine would keep only its message.
      thrown = std::current_exception();
      throw Interrupted{};
    }
    line_.clear();
  }

  std::exception_ptr thrown;

 private:
  const std::function<void(const Pattern&)>& take_;
  std::string line_;
};

EngineSettings engine_settings(const RunOptions& run) {
  EngineSettings settings{.threads = run.threads ? positive(*run.threads, "threads") : available_threads()};
  std::error_code error;
  if (const auto folder = std::filesystem::temp_directory_path(error); !error) settings.spill_folder = folder;
  if (run.time_limit_seconds) settings.time_limit = positive(*run.time_limit_seconds, "time_limit_seconds");
  if (run.max_patterns) settings.max_patterns = positive(*run.max_patterns, "max_patterns");
  return settings;
}

template <class Params, class Pattern>
RunSummary mine(const Graph& graph, const Params& params, const std::function<void(const Pattern&)>& take,
                const RunOptions& run) {
  const MinerSetup setup{.filter = {run.only, run.exclude}, .names = run.names};
  const EngineSettings settings = engine_settings(run);
  CallbackSink<Pattern> sink(take);
  Outcome outcome;
  try {
    with_threads(settings.threads, [&] {
      Cluster alone;
      outcome = run_miner(alone, *make_miner(graph, params, setup), settings, sink);
    });
  } catch (const SharedFailure& failure) {
    if (sink.thrown) std::rethrow_exception(sink.thrown);
    throw std::runtime_error(failure.message);
  }
  return {outcome.patterns, outcome.stop == Stop::none};
}

}  // namespace

std::shared_ptr<const Graph> load_graph(const std::string& path, const LoadOptions& options) {
  const ReadOptions read{options.directed, options.vertices, options.hierarchy};
  return std::make_shared<const Graph>(read_graph(path, read).graph);
}

RunSummary mine_subgraphs(const Graph& graph, const SubgraphOptions& options,
                          const std::function<void(const Subgraph&)>& take, const RunOptions& run) {
  using subgraphs::Keep;
  require_kind(!graph.is_dynamic() && !graph.items.values.empty(), "a static graph with items");
  const subgraphs::Params params{.min_support = positive(options.min_support, "min_support"),
                                 .shape = options.connected ? subgraphs::Shape::connected : subgraphs::Shape::rooted,
                                 .max_vertices = bound(options.max_vertices, "max_vertices"),
                                 .max_edges = options.max_edges.value_or(UINT32_MAX),
                                 .max_items = bound(options.max_items, "max_items"),
                                 .min_vertices = positive(options.min_vertices, "min_vertices"),
                                 .keep = options.maximal ? Keep::maximal : (options.closed ? Keep::closed : Keep::all)};
  return mine(graph, params, take, run);
}

RunSummary mine_cliques(const Graph& graph, const CliqueOptions& options,
                        const std::function<void(const CliqueSet&)>& take, const RunOptions& run) {
  require_kind(!graph.is_dynamic() && !graph.is_collection() && !graph.items.values.empty(),
               "a single static graph with items");
  const cliques::Params params{.min_labels = positive(options.min_labels, "min_labels"),
                               .min_cliques = positive(options.min_cliques, "min_cliques"),
                               .min_clique_size = positive(options.min_clique_size, "min_clique_size"),
                               .all_cliques = options.all_cliques};
  return mine(graph, params, take, run);
}

RunSummary mine_recurrent(const Graph& graph, const RecurrentOptions& options,
                          const std::function<void(const Evolution&)>& take, const RunOptions& run) {
  using recurrent::Connectivity;
  require_kind(graph.is_dynamic(), "a dynamic graph");
  const recurrent::Params params{.min_support = {{positive(options.min_support, "min_support")}},
                                 .min_vertices = positive(options.min_vertices, "min_vertices"),
                                 .min_common = positive(options.min_common, "min_common"),
                                 .connectivity = options.connected_at_each ? Connectivity::each : Connectivity::common,
                                 .steady = options.steady,
                                 .categorical = options.categorical,
                                 .drop_suffixes = options.drop_suffixes,
                                 .tolerance = exact(options.tolerance, "tolerance")};
  return mine(graph, params, take, run);
}

RunSummary mine_coevolution(const Graph& graph, const CoEvolutionOptions& options,
                            const std::function<void(const CoEvolution&)>& take, const RunOptions& run) {
  require_kind(graph.is_dynamic(), "a dynamic graph");
  if (options.min_purity > 1) throw InputError("min_purity is above 1", "give a share from 0 to 1");
  if (options.min_gain < 1) throw InputError("min_gain is below 1", "give a ratio of 1 or more");
  const coevolution::Params params{.min_vertices = positive(options.min_vertices, "min_vertices"),
                                   .min_times = positive(options.min_times, "min_times"),
                                   .min_attributes = positive(options.min_attributes, "min_attributes"),
                                   .min_volume = options.min_volume,
                                   .min_purity = exact(options.min_purity, "min_purity"),
                                   .min_gain = exact(options.min_gain, "min_gain"),
                                   .max_diameter = bound(options.max_diameter, "max_diameter"),
                                   .keep_general = options.keep_general,
                                   .tolerance = exact(options.tolerance, "tolerance")};
  return mine(graph, params, take, run);
}

}  // namespace adit
