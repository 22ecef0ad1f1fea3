#include "adit/commands/mining.hpp"

#include <fmt/format.h>

#include <cmath>

#include "adit/base/checksum.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/commands/forecast_text.hpp"
#include "adit/commands/given_patterns.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/engine/output/text_writer.hpp"

namespace adit::commands {

MiningRun::MiningRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink,
                     const HeldResult* given)
    : Job(std::move(arguments), cluster, front, std::move(sink)), given_(given), miner_(miner_for(arguments_)) {
  arguments_.explaining([&] { plan_ = miner_->plan(arguments_.has("top")); });
  if (miner_->about().takes_patterns) check_written_patterns(arguments_, given != nullptr);
  choose_format(&miner_->codec());
  check_search_options();
  params_.engine.hooks.on_progress = [this](const Progress& progress) {
    if (!params_.engine.top) warn_of_growth(progress);
    front_.search.on_progress(progress);
  };
  if (!params_.estimate) open_output();
}

void MiningRun::check_search_options() {
  EngineSettings& engine = params_.engine;
  if (arguments_.has("top") || plan_.is_test) engine.top = params_.top;
  engine.forecasts = !miner_->about().answers_question;
  if (params_.estimate && engine.top) {
    arguments_.reject("estimate", "forecasts a run with a threshold",
                      "leave out `top` and `significant`, and give a threshold"_msg);
  }
  if (engine.top && engine.save_trace)
    arguments_.reject("record-tasks", "needs a single search",
                      "give a threshold in place of `top` or `significant`"_msg);
}

const Outcome& MiningRun::run(const Graph* loaded) {
  require_same_launch();
  with_threads(params_.engine.threads, [&] {
    Graph graph = loaded != nullptr ? adopt_graph(*loaded, arguments_, front_)
                                    : load_shared_graph(arguments_, front_, cluster_, saved_values());
    if (miner_->about().takes_patterns) {
      cluster_.together([&] {
        miner_->require_kind(graph);
        params_.setup.texts = given_patterns(arguments_, graph, given_, params_.setup.note);
      });
    }
    take_graph(std::move(graph));
    const std::uint64_t graph_memory = private_memory();
    std::unique_ptr<run::Mining> mining;
    cluster_.together([&] {
      arguments_.explaining(
          [&] { mining = std::make_unique<run::Mining>(*miner_, graph_, params_.setup, params_.names); });
    });
    if (cluster_.is_root()) warn_of_idle_globs(graph_, params_.setup.filter, front_);
    if (cluster_.is_root() && !graph_.is_dynamic() && !miner_->about().answers_question)
      warn_of_measurements(graph_, params_.setup.filter, front_);
    // Several ranks share the indexes of the graph, so what else they have made is their own.
    start_engine(cluster_.ranks() == 1 ? private_memory() : graph_memory);
    if (mining) search(*mining);
    // One thread would take seconds to free the caches. The pointer stays in sight of leak checkers.
    [[maybe_unused]] static const run::Mining* volatile left_to_the_system = nullptr;
    if (front_.is_last) left_to_the_system = mining.release();
  });
  cluster_.on_root([&] {
    if (forecast) return print_forecast();
    if (params_.count && sink_ == nullptr) output_.write(fmt::format("{}\n", outcome_.patterns));
    finish_output(outcome_.stop == Stop::none);
    summarise();
  });
  return outcome_;
}

void MiningRun::search(const run::Mining& mining) {
  EngineSettings engine = params_.engine;
  if (sink_ != nullptr && !params_.estimate) return void(outcome_ = mining.run(cluster_, engine, sink_));
  const std::vector<std::string> columns = miner_->columns(graph_, params_.setup.texts);
  const Renderer renderer(miner_->codec(), *mining.book, graph_, params_.names, format_, columns);
  engine.layout.render = [&](std::string_view record, Pen& out) { renderer.render(record, out); };
  if (params_.estimate) return void(forecast = forecast_miner(cluster_, *mining.search, engine));
  if (format_ == Format::csv && engine.keep_patterns) output_.write(csv_header(columns));
  if (arguments_.has("output")) engine.open_draft = [this] { return output_.hand_over(); };
  TextWriter writer(engine.layout, 2 * engine.threads, [&](std::string_view text) { output_.write(text); });
  outcome_ = run_miner(cluster_, *mining.search, engine, writer);
}

/// Each time the run's length doubles, looks at whether the patterns have kept pace.
void MiningRun::warn_of_growth(const Progress& progress) {
  if (progress.seconds < growth_check_.seconds) return;
  const bool growing = progress.patterns >= 100 && progress.patterns - progress.patterns / 5 >= growth_check_.patterns;
  growth_check_ = {growing ? HUGE_VAL : 2 * growth_check_.seconds, progress.patterns};
  if (!growing) return;
  front_.note(
      fmt::format("patterns keep growing ({} so far), and the answer may be astronomically large. To bound it: {}; or "
                  "stop early with `max-patterns` or `time-limit`"_msg,
                  with_commas(progress.patterns), plan_.to_bound));
}

/// Never to --output, which may hold the result of a real run.
void MiningRun::print_forecast() const {
  if (sink_ == nullptr) File::standard_output().write(forecast_text(*forecast, format_));
  if (!forecast->patterns.high) front_.note("the answer may be astronomically large. To bound it: " + plan_.to_bound);
}

void MiningRun::summarise() const {
  if (plan_.is_test && outcome_.stop == Stop::none) {
    front_.note(fmt::format("tested {}: those of support {} or more", counted(outcome_.round.tested, "pattern"),
                            with_commas(outcome_.round.floor)));
  }
  if (const auto score = complete_down_to(); score && outcome_.stop != Stop::none) {
    front_.note(fmt::format("these are the best, and all with a {} of {} or more are among them", plan_.score,
                            with_commas(*score)));
  }
  if (outcome_.stop != Stop::none) return note_stop();
  front_.note(outcome_.patterns > 0 ? brief_outcome() : brief_outcome() + "; " + plan_.to_relax);
}

std::optional<std::uint64_t> MiningRun::complete_down_to() const {
  if (outcome_.round.type != Round::Type::best || outcome_.written == kAboveAll) return std::nullopt;
  return outcome_.written.score + (outcome_.written.size == UINT64_MAX ? 0 : 1);
}

std::string csv_header(const std::vector<std::string>& columns) {
  std::string line = "pattern";
  for (const std::string& title : columns) {
    if (title != "pattern") append_csv(line += ',', title);
  }
  return line + '\n';
}

std::string MiningRun::account() const {
  Json::Fields ranking;
  if (const auto score = complete_down_to()) ranking = {{"complete_down_to", *score}};
  if (plan_.is_test && outcome_.stop == Stop::none) ranking = test_fields(outcome_.round.tested, outcome_.round.floor);
  if (!params_.setup.texts.empty()) ranking = {{"texts", Json::list(params_.setup.texts)}};
  return account_of(arguments_, stop_name(), ranking);
}

std::vector<Setting> MiningRun::input_identity() const {
  std::vector<Setting> all = Job::input_identity();
  if (miner_->about().takes_patterns)
    all.push_back({"the patterns' checksum", fmt::format("{:016x}", checksum(Json::list(params_.setup.texts).text))});
  if (plan_.is_test) all.push_back({"the classes' checksum", classes_checksum_text(graph_)});
  return all;
}

}  // namespace adit::commands
