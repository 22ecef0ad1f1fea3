#include "adit/commands/ranking.hpp"

#include <fmt/format.h>

#include "adit/base/checksum.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/rewriter.hpp"

namespace adit::commands {

namespace {

struct ShuffleParams {
  NullChoice null;
  std::uint64_t seed = 1;

  std::vector<Option> options() {
    std::vector<Option> all = null.options();
    return all.push_back(option::whole("seed", seed, "the same seed gives the same graph", 0)), all;
  }
};

}  // namespace

Command shuffle_command() {
  return {.name = "shuffle", .options = table_of<ShuffleParams>(), .shared = table_of<ProcessParams>()};
}

Graph shuffled(const Graph& graph, const Arguments& arguments, const FrontEnd& front) {
  const auto params = arguments.read<ShuffleParams>();
  const std::unique_ptr<NullModel> model = params.null.model_for(graph, front.note);
  Graph drawn = model->draw(graph, params.seed, [&] {
    if (front.search.wants_stop()) throw Interrupted{};
  });
  if (!drawn.is_log()) drawn.hierarchy = {};
  return front.note(fmt::format("drew {}, by seed {}", model->meaning(), params.seed)), drawn;
}

RankRun::RankRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink, const HeldResult* held)
    : Job(std::move(arguments), cluster, front, std::move(sink)),
      own_{.top = params_.top, .note = params_.setup.note},
      held_(held) {
  arguments_.store(rank_options(own_));
  choose_format(nullptr);
  open_output();
}

const Outcome& RankRun::run(const Graph* loaded) {
  require_same_launch();
  with_threads(params_.engine.threads, [&] {
    std::unique_ptr<Measure> measure;
    cluster_.together([&] {
      source_ = std::make_unique<MinedResult>(arguments_, front_, InHand{loaded, held_}, &cluster_);
      if (source_->miner == explore_command().name)
        throw InputError("findings come from several runs, and are ranked already", "run a miner, and rank its result");
      choose_format(&source_->definition->codec());
      measure = source_->definition->measure(source_->graph, source_->mined_with);
    });
    take_graph(source_->graph);
    start_engine(private_memory());
    Rewriter rewriter(*source_, output_, format_, sink_);
    outcome_ = run::rank(
        {cluster_, graph_, source_->patterns, *measure, resources_.cache_memory, false, !source_->is_vouched_for}, own_,
        params_.engine, [&](auto wave) { rewriter.write(wave, measure->field()); });
    cluster_.on_root([&] { source_->mining.explaining([&] { rewriter.finish(); }); });
  });
  cluster_.on_root([&] {
    outcome_.ranks[0].peak_memory = peak_memory();
    finish_output(outcome_.stop == Stop::none && (!source_->account || source_->account->complete));
    if (outcome_.stop != Stop::none) return note_stop();
    front_.note(fmt::format("of {}, kept {}", with_commas(source_->patterns.size()), brief_outcome()));
  });
  return outcome_;
}

std::vector<Setting> RankRun::input_identity() const {
  std::vector<Setting> all = Job::input_identity();
  if (cluster_.ranks() == 1 && !arguments_.has("checkpoint")) return all;
  const std::uint64_t sum = held_ != nullptr ? checksum(as_json_lines(*held_, graph_, source_->mined_with.names))
                                             : checksum(source_->file->text());
  all.push_back({"the result's checksum", fmt::format("{:016x}", sum)});
  source_->patterns.release();
  all.push_back({.name = "the shuffles", .value = "within exact degrees", .restarts = true});
  return all;
}

std::string RankRun::account() const {
  const std::optional<Account>& before = source_->account;
  Json::Fields more =
      before && before->tested > 0 ? test_fields(before->tested, before->tested_from_support) : Json::Fields();
  if (before && !before->texts.empty()) more.push_back({"texts", Json::list(before->texts)});
  more.push_back({"rank", Json::object({{"result", arguments_.operands[1]},
                                        {"patterns", source_->patterns.size()},
                                        {"knows_options", source_->mined_with.has_thresholds},
                                        {"options", options_json(arguments_)}})});
  return account_of(source_->mining, outcome_.stop != Stop::none || !before ? stop_name() : before->stopped_by, more);
}

}  // namespace adit::commands
