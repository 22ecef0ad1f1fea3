#include "adit/run/ranking.hpp"

#include <fmt/format.h>

#include "adit/base/checksum.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::run {
namespace {

generate::Shuffler shuffler_of(const Graph& graph, const std::function<void(std::string_view)>& note) {
  generate::Shuffler shuffler(graph);
  if (!shuffler.can_change(graph)) {
    note(
        "warning: vertices of the same degree all have the same items, so every shuffle is the graph itself, and "
        "every lift is 1");
  }
  return shuffler;
}

}  // namespace

std::vector<Option> RankParams::options() {
  using namespace option;
  return {whole("shuffles", shuffles, "shuffles to compare with; 0 keeps the order", 0, 100'000),
          whole("seed", seed, "of the first shuffle", 0),
          decimal("max-overlap", max_overlap, "drop what overlaps a better one by more", {0}, {1})};
}

Command rank_command() {
  std::vector<Option> own = table_of<RankParams>();
  own.push_back({"top", "K", "only the first K that are kept"});
  std::vector<Option> shared = table_of<MiningParams>();
  constexpr std::string_view kShared[] = {"output", "format",     "time-limit",       "memory",
                                          "spill",  "checkpoint", "checkpoint-every", "max-silence"};
  std::erase_if(shared, [&](const Option& option) { return std::ranges::count(kShared, option.name) == 0; });
  return {.name = "rank",
          .summary = "Sort a result by lift over chance, and drop near-copies",
          .operands = {"GRAPH", "RESULTS"},
          .options = with_result_options(std::move(own)),
          .shared = with_input_options(std::move(shared)),
          .example = "adit rank graph.h5 found.jsonl --max-overlap 0.5 --top 100 -o best.jsonl",
          .takes_miner_options = true};
}

Graph shuffled(const Graph& graph, std::uint64_t seed, const Door& door) {
  if (graph.is_dynamic())
    throw InputError(printable(graph.origin.path), 0, "a dynamic graph has no shuffles",
                     "give a static graph or a collection");
  return shuffler_of(graph, door.note).shuffled(graph, seed);
}

RankRun::RankRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink, const HeldResult* held)
    : Job(std::move(arguments), cluster, door, sink), own_(arguments_.read<RankParams>()), held_(held) {
  choose_format(true);
  open_output();
}

const Outcome& RankRun::run(const Graph* loaded) {
  require_same_launch();
  with_threads(params_.engine.threads, [&] {
    cluster_.together([&] {
      source_ = std::make_unique<MinedResult>(arguments_, door_, InHand{loaded, held_}, &cluster_);
      const MinedResult& source = *source_;
      choose_format(source.mining.command.name == Subgraph::kMiner);
      appraiser_ = source.parts.make_appraiser(source.graph, source.setup.names);
      rewriter_ = std::make_unique<Rewriter>(source, output_, params_.setup.format, sink_, appraiser_->measure_field());
    });
    take_graph(source_->graph);
    start_engine(private_memory());
    // The engine has its own stops, but rank 0 may do all the work alone.
    params_.engine.hooks.on_start();
    outcome_.ranks.assign(static_cast<std::size_t>(cluster_.ranks()), {.threads = params_.engine.threads});
    const rank::Survey survey{
        cluster_, graph_, source_->file, *appraiser_, resources_.cache_memory, false, !source_->is_vouched_for()};
    measure(survey);
    if (outcome_.stop != Stop::none) return;
    own_.max_overlap < Fraction{1} ? write_distinct(survey) : cluster_.on_root([&] { write_all(); });
    outcome_.stop = from_bytes<Stop>(cluster_.broadcast(to_bytes(outcome_.stop)));
  });
  cluster_.on_root([&] {
    rewriter_->finish();
    outcome_.ranks[0].peak_memory = peak_memory();
    finish_output(outcome_.stop == Stop::none && (!source_->account || source_->account->complete));
    if (outcome_.stop != Stop::none) return note_stop();
    door_.note(fmt::format("of {}, kept {}", with_commas(source_->file.size()), brief_outcome()));
  });
  return outcome_;
}

void RankRun::measure(const rank::Survey& survey) {
  const results::ResultFile& file = source_->file;
  if (own_.shuffles == 0 || file.size() == 0) return;
  if (appraiser_->measure_field().empty() || rank::Fields(file.json(0)).find("p") != nullptr) {
    if (cluster_.is_root()) door_.note("these patterns are not compared with shuffles, and keep their order");
    return;
  }
  const generate::Shuffler shuffler = shuffler_of(graph_, params_.setup.note);
  EngineSettings settings = params_.engine;
  settings.results_memory /= 2;
  order_ = std::make_unique<rank::LiftOrder>(settings.results_memory, settings.spill_folder);
  add_pass(rank::measure_all(survey, {shuffler, own_.seed, own_.shuffles}, settings,
                             [&](std::size_t index, const rank::Measures& measures) {
                               if (measures.shuffles == own_.shuffles) order_->add(index, measures);
                             }));
}

void RankRun::write_all() {
  // In the order of lift, each pattern of a wave brings in pages of its own.
  const std::uint64_t size = order_ ? 512 : 4096;
  for (std::vector<rank::Placed> wave; !(wave = next_wave(std::min(size, params_.top - outcome_.patterns))).empty();) {
    if (door_.search.wants_stop()) return void(outcome_.stop = Stop::request);
    if (outcome_.patterns > 0 && seconds_left() == 0) return void(outcome_.stop = Stop::time_limit);
    write(wave);
  }
}

void RankRun::write_distinct(const rank::Survey& survey) {
  std::unique_ptr<rank::CoverSearch> covers;
  cluster_.together([&] { covers = std::make_unique<rank::CoverSearch>(survey); });
  rank::KeptCovers kept(own_.max_overlap);
  EngineSettings settings = params_.engine;
  settings.checkpoint_folder.clear();
  std::uint64_t seen = 0;
  settings.hooks.on_progress = [&](const Progress& wave) {
    door_.search.on_progress({clock_.seconds(), seen + wave.patterns, wave.open_tasks});
  };
  while (true) {
    std::vector<rank::Placed> wave;
    cluster_.on_root([&] { wave = next_wave(covers->wave_size()); });
    std::vector<std::size_t> indexes(wave.size());
    std::ranges::transform(wave, indexes.begin(), &rank::Placed::index);
    if ((indexes = cluster_.broadcast_all(indexes)).empty()) return;
    // A wave may be too short for the engine to notice a stop.
    const Stop stop = door_.search.wants_stop()         ? Stop::request
                      : seen > 0 && seconds_left() == 0 ? Stop::time_limit
                                                        : Stop::none;
    if ((outcome_.stop = from_bytes<Stop>(cluster_.broadcast(to_bytes(stop)))) != Stop::none) return;
    settings.time_limit = seconds_left();
    const auto found = covers->find(indexes, &kept, settings);
    add_pass(covers->outcome);
    if (outcome_.stop != Stop::none) return;
    std::vector<std::uint64_t> news;
    cluster_.on_root([&] { news = write_distinct(wave, found, kept); });
    news = cluster_.broadcast_all(news);
    for (std::span<const std::uint64_t> rest = news; !rest.empty() && !cluster_.is_root();)
      kept.keep(rank::Cover::take_from(rest));
    seen += indexes.size();
  }
}

std::vector<std::uint64_t> RankRun::write_distinct(const std::vector<rank::Placed>& wave,
                                                   const std::vector<std::optional<rank::Sighting>>& found,
                                                   rank::KeptCovers& kept) {
  // The tasks have compared each with those that were kept before this wave.
  const std::size_t compared = kept.size();
  std::vector<rank::Placed> chosen;
  std::vector<std::uint64_t> news;
  for (std::size_t i = 0; i < wave.size() && outcome_.patterns + chosen.size() < params_.top; ++i) {
    const std::optional<rank::Sighting>& sighting = found[i];
    if (!sighting || kept.find_similar(sighting->cover, compared) != rank::KeptCovers::kNone) continue;
    if (cluster_.ranks() > 1) sighting->cover.append_to(news);
    kept.keep(sighting->cover);
    chosen.push_back(wave[i]);
  }
  write(chosen);
  return news;
}

std::vector<rank::Placed> RankRun::next_wave(std::size_t size) {
  std::vector<rank::Placed> wave;
  std::size_t bytes = 0;
  while (wave.size() < size && outcome_.patterns < params_.top && bytes < params_.engine.results_memory / 8) {
    std::optional<rank::Placed> next = order_ ? order_->next() : rank::Placed{next_index_++};
    if (!next || next->index >= source_->file.size()) break;
    bytes += source_->file.bytes(wave.emplace_back(*next).index);
  }
  return wave;
}

void RankRun::write(const std::vector<rank::Placed>& kept) {
  rewriter_->write(kept);
  outcome_.patterns += kept.size();
}

void RankRun::add_pass(const Outcome& pass) {
  outcome_.stop = pass.stop;
  outcome_.resumed |= pass.resumed;
  outcome_.mine_seconds += pass.mine_seconds;
  outcome_.merge_seconds += pass.merge_seconds;
  for (std::size_t rank = 0; rank < pass.ranks.size(); ++rank) {
    RankStats& sum = outcome_.ranks[rank];
    const RankStats& more = pass.ranks[rank];
    sum = {more.threads,
           sum.tasks + more.tasks,
           sum.steals + more.steals,
           more.peak_memory,
           sum.busy_seconds + more.busy_seconds,
           sum.mine_cpu_seconds + more.mine_cpu_seconds,
           sum.merge_cpu_seconds + more.merge_cpu_seconds};
  }
}

std::vector<Setting> RankRun::input_identity() const {
  std::vector<Setting> all = Job::input_identity();
  if (cluster_.ranks() == 1 && !arguments_.has("checkpoint")) return all;
  all.push_back({"the result's checksum", fmt::format("{:016x}", checksum(source_->file.text()))});
  source_->file.release();
  all.push_back({.name = "the shuffles", .value = "within exact degrees", .restarts = true});
  return all;
}

std::string RankRun::account() const {
  const std::optional<results::Account>& before = source_->account;
  std::string more = before && before->tested > 0 ? test_fields(before->tested, before->tested_from_support) : "";
  more += fmt::format("\n  \"rank\": {{\"result\": {}, \"patterns\": {}, \"knows_options\": {}, \"options\": {}}},",
                      json_string(arguments_.operands[1]), source_->file.size(), source_->knows_options(),
                      options_json(arguments_));
  return account_of(source_->mining, outcome_.stop != Stop::none || !before ? stop_name() : before->stopped_by, more);
}

}  // namespace adit::run
