#include "adit/run/mining.hpp"

#include <fmt/format.h>

#include <cmath>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/run/forecast_text.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::run {

MiningRun::MiningRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink)
    : Job(std::move(arguments), cluster, door, sink),
      miner_(miner_named(arguments_.command.name)),
      plan_(miner_.plan(arguments_)) {
  choose_format(plan_.has_lg);
  check_search_options();
  params_.engine.hooks.on_progress = [this](const Progress& progress) {
    if (!params_.engine.top) warn_of_growth(progress);
    door_.search.on_progress(progress);
  };
  if (!params_.estimate) open_output();
}

void MiningRun::check_search_options() {
  EngineSettings& engine = params_.engine;
  if (arguments_.has("top") || plan_.is_test) engine.top = params_.top;
  if (params_.estimate && engine.top) {
    arguments_.reject("estimate", "forecasts a run with a threshold",
                      "leave out --top and --significant, and give a threshold");
  }
  if (params_.trace_path.empty()) return;
  engine.save_trace = [this](std::string_view bytes) {
    Output trace(params_.trace_path, arguments_.sources);
    trace.write_binary(bytes);
    trace.commit();
  };
  if (engine.top)
    arguments_.reject("record-tasks", "needs a single search", "give a threshold in place of --top or --significant");
  if (cluster_.ranks() > 1) arguments_.reject("record-tasks", "needs one rank", "run it without mpirun");
  if (arguments_.has("checkpoint")) arguments_.reject("record-tasks", "needs a whole run", "leave out --checkpoint");
}

const Outcome& MiningRun::run(const Graph* loaded) {
  require_same_launch();
  with_threads(params_.engine.threads, [&] {
    take_graph(loaded != nullptr ? adopt_graph(*loaded, arguments_, door_)
                                 : load_shared_graph(arguments_, door_, cluster_));
    const std::uint64_t graph_memory = private_memory();
    std::unique_ptr<Miner> miner;
    cluster_.together([&] {
      require_kind(miner_.needs, graph_, arguments_);
      miner = miner_.make_miner(arguments_, graph_, params_.setup);
    });
    if (cluster_.is_root() && !graph_.is_dynamic()) warn_of_measurements(graph_, params_.setup.filter, door_);
    // Several ranks share the indexes of the graph, so what else they have made is their own.
    start_engine(cluster_.ranks() == 1 ? private_memory() : graph_memory);
    params_.estimate ? void(forecast = forecast_miner(cluster_, *miner, params_.engine)) : search(*miner);
  });
  cluster_.on_root([&] {
    if (forecast) return print_forecast();
    if (params_.count && sink_ == nullptr) output_.write(fmt::format("{}\n", outcome_.patterns));
    finish_output(outcome_.stop == Stop::none);
    summarise();
  });
  return outcome_;
}

void MiningRun::search(Miner& miner) {
  EngineSettings& engine = params_.engine;
  if (params_.setup.format == Format::csv && engine.keep_patterns) output_.write(plan_.csv_header);
  if (sink_ == nullptr && arguments_.has("output")) engine.open_draft = [this] { return output_.hand_over(); };
  NumberedOutput numbered(output_, engine.layout);
  outcome_ = run_miner(cluster_, miner, engine, sink_ != nullptr ? *sink_ : numbered);
}

/// Each time the run's length doubles, looks at whether the patterns have kept pace.
void MiningRun::warn_of_growth(const Progress& progress) {
  if (progress.seconds < growth_check_.seconds) return;
  const bool growing = progress.patterns >= 100 && progress.patterns - progress.patterns / 5 >= growth_check_.patterns;
  growth_check_ = {growing ? HUGE_VAL : 2 * growth_check_.seconds, progress.patterns};
  if (!growing) return;
  door_.note(
      fmt::format("patterns keep growing ({} so far), and the answer may be astronomically large. To bound it: {}; or "
                  "stop early with --max-patterns or --time-limit",
                  with_commas(progress.patterns), plan_.to_bound));
}

/// Never to --output, which may hold the result of a real run.
void MiningRun::print_forecast() const {
  if (sink_ == nullptr) File::standard_output().write(forecast_text(*forecast, params_.setup.format));
  if (!forecast->patterns.high) door_.note("the answer may be astronomically large. To bound it: " + plan_.to_bound);
}

void MiningRun::summarise() const {
  if (plan_.is_test && outcome_.stop == Stop::none) {
    door_.note(fmt::format("tested {}: those of support {} or more", counted(outcome_.round.tested, "pattern"),
                           with_commas(outcome_.round.floor)));
  }
  if (const auto merit = complete_down_to(); merit && outcome_.stop != Stop::none) {
    door_.note(fmt::format("these are the best, and all with a {} of {} or more are among them", plan_.merit,
                           with_commas(*merit)));
  }
  if (outcome_.stop != Stop::none) return note_stop();
  door_.note(outcome_.patterns > 0 ? brief_outcome() : brief_outcome() + "; " + plan_.to_relax);
}

std::optional<std::uint64_t> MiningRun::complete_down_to() const {
  if (outcome_.round.type != Round::Type::best || outcome_.written == kAboveAll) return std::nullopt;
  return outcome_.written.merit + (outcome_.written.size == UINT64_MAX ? 0 : 1);
}

std::string test_fields(std::uint64_t tested, std::uint64_t from_support) {
  return fmt::format("\n  \"tested\": {},\n  \"tested_from_support\": {},", tested, from_support);
}

std::string MiningRun::account() const {
  std::string ranking;
  if (const auto merit = complete_down_to()) ranking = fmt::format("\n  \"complete_down_to\": {},", *merit);
  if (plan_.is_test && outcome_.stop == Stop::none) ranking = test_fields(outcome_.round.tested, outcome_.round.floor);
  return account_of(arguments_, stop_name(), ranking);
}

std::vector<Setting> MiningRun::input_identity() const {
  std::vector<Setting> all = Job::input_identity();
  if (plan_.is_test) all.push_back({"the classes' checksum", classes_checksum_text(graph_)});
  return all;
}

}  // namespace adit::run
