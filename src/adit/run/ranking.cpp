#include "adit/run/ranking.hpp"

#include "adit/base/stopwatch.hpp"
#include "adit/run/covers.hpp"

namespace adit::run {
namespace {

class Ranker {
 public:
  using Take = std::function<void(std::span<const Placed>)>;

  Ranker(const PassInput& input, const RankParams& params, const EngineSettings& settings, const Take& take)
      : input_(input), cluster_(input.cluster), params_(params), settings_(settings), take_(take) {}

  Outcome run() {
    // The engine has its own stops, but rank 0 may do all the work alone.
    settings_.hooks.on_start();
    outcome_.ranks.assign(static_cast<std::size_t>(cluster_.ranks()), {.threads = settings_.threads});
    measure();
    if (outcome_.stop != Stop::none) return outcome_;
    params_.max_overlap < Fraction{1} ? keep_distinct() : cluster_.on_root([&] { keep_all(); });
    outcome_.stop = cluster_.broadcast_value(outcome_.stop);
    return outcome_;
  }

 private:
  [[nodiscard]] double seconds_left() const {
    return settings_.time_limit < 0 ? settings_.time_limit : std::max(0.0, settings_.time_limit - clock_.seconds());
  }

  /// A wave may be too short for the engine to notice a stop.
  [[nodiscard]] Stop stop_between_waves(bool has_begun) const {
    return settings_.hooks.wants_stop()       ? Stop::request
           : has_begun && seconds_left() == 0 ? Stop::time_limit
                                              : Stop::none;
  }

  void measure() {
    if (params_.shuffles == 0 || input_.result.size() == 0) return;
    if (input_.measure.field().empty() || input_.result.at(0).fields().find("p"))
      return params_.note("these patterns are not compared with shuffles, and keep their order");
    if (params_.null.kind == NullChoice::Kind::times)
      throw InputError("these patterns do not depend on times", "give `null` items, edges or labels"_msg);
    const std::unique_ptr<NullModel> model = params_.null.model_for(input_.graph, params_.note);
    EngineSettings settings = settings_;
    order_.emplace(settings.threads, settings.results_memory /= 2, settings.spill_folder);
    add_pass(measure_all(input_, {*model, params_.seed, params_.shuffles}, settings,
                         [&](std::size_t index, const Measures& measures) {
                           if (measures.shuffles == params_.shuffles) order_->add(index, measures);
                         }));
  }

  void keep_all() {
    // In the order of lift, each pattern of a wave brings in pages of its own.
    const std::uint64_t size = (order_ ? 256 : 2048) * std::max<std::uint64_t>(settings_.threads, 2);
    for (std::vector<Placed> wave; !(wave = next_wave(std::min(size, params_.top - outcome_.patterns))).empty();) {
      if ((outcome_.stop = stop_between_waves(outcome_.patterns > 0)) != Stop::none) return;
      keep(wave);
    }
  }

  void keep_distinct() {
    std::unique_ptr<CoverSearch> covers;
    cluster_.together([&] { covers = std::make_unique<CoverSearch>(input_); });
    KeptCovers kept(params_.max_overlap);
    EngineSettings settings = settings_;
    settings.checkpoint_folder.clear();
    std::uint64_t seen = 0;
    settings.hooks.on_progress = [&](const Progress& wave) {
      settings_.hooks.on_progress({clock_.seconds(), seen + wave.patterns, wave.open_tasks});
    };
    while (true) {
      std::vector<Placed> wave;
      cluster_.on_root([&] { wave = next_wave(covers->wave_size()); });
      std::vector<std::size_t> indexes(wave.size());
      std::ranges::transform(wave, indexes.begin(), &Placed::index);
      if ((indexes = cluster_.broadcast_all(indexes)).empty()) return;
      if ((outcome_.stop = cluster_.broadcast_value(stop_between_waves(seen > 0))) != Stop::none) return;
      settings.time_limit = seconds_left();
      const auto found = covers->find(indexes, &kept, settings);
      add_pass(covers->outcome);
      if (outcome_.stop != Stop::none) return;
      std::vector<std::uint64_t> news;
      cluster_.on_root([&] { news = keep_distinct(wave, found, kept); });
      news = cluster_.broadcast_all(news);
      for (std::span<const std::uint64_t> rest = news; !rest.empty() && !cluster_.is_root();)
        kept.keep(Cover::take_from(rest));
      seen += indexes.size();
    }
  }

  /// Returns the covers that it has kept, for the other ranks.
  std::vector<std::uint64_t> keep_distinct(const std::vector<Placed>& wave,
                                           const std::vector<std::optional<Location>>& found, KeptCovers& kept) {
    // The tasks have compared each with those that were kept before this wave.
    const std::size_t compared = kept.size();
    std::vector<Placed> chosen;
    std::vector<std::uint64_t> news;
    for (std::size_t i = 0; i < wave.size() && outcome_.patterns + chosen.size() < params_.top; ++i) {
      const std::optional<Location>& location = found[i];
      if (!location || kept.find_similar(location->cover, compared) != KeptCovers::kNone) continue;
      if (cluster_.ranks() > 1) location->cover.append_to(news);
      kept.keep(location->cover);
      chosen.push_back(wave[i]);
    }
    keep(chosen);
    return news;
  }

  std::vector<Placed> next_wave(std::size_t size) {
    std::vector<Placed> wave;
    for (std::size_t bytes = 0;
         wave.size() < size && outcome_.patterns < params_.top && bytes < settings_.results_memory / 8;) {
      std::optional<Placed> next = order_ ? order_->next() : Placed{next_index_++};
      if (!next || next->index >= input_.result.size()) break;
      bytes += input_.result.bytes(wave.emplace_back(*next).index);
    }
    return wave;
  }

  void keep(const std::vector<Placed>& wave) { take_(wave), outcome_.patterns += wave.size(); }

  void add_pass(const Outcome& pass) {
    outcome_.stop = pass.stop;
    outcome_.resumed |= pass.resumed;
    outcome_.mine_seconds += pass.mine_seconds;
    outcome_.merge_seconds += pass.merge_seconds;
    for (std::size_t rank = 0; rank < pass.ranks.size(); ++rank) outcome_.ranks[rank].add(pass.ranks[rank]);
  }

  const PassInput& input_;
  Cluster& cluster_;
  const RankParams& params_;
  const EngineSettings& settings_;
  const Take& take_;
  Stopwatch clock_;
  Outcome outcome_;
  /// Not set for patterns that keep their order.
  std::optional<LiftOrder> order_;
  std::size_t next_index_ = 0;
};

}  // namespace

Outcome rank(const PassInput& input, const RankParams& params, const EngineSettings& settings,
             const Ranker::Take& take) {
  return Ranker(input, params, settings, take).run();
}

}  // namespace adit::run
