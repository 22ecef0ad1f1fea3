#include "adit/engine/schedule/rank.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/bytes.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/engine/cluster/protocol.hpp"
#include "adit/engine/forecast/forecaster.hpp"

namespace adit {
namespace {

// A run that has lasted this long gives a small share of one thread to its forecast.
constexpr double kForecastAfter = 10;
constexpr double kForecastDuty = 0.03;
constexpr double kMemoryCheckSeconds = 0.02;

class ProcessHost : public Host {
 public:
  explicit ProcessHost(const Search& search)
      : search_(search), cluster_(search.cluster), pool_(search.pool), settings_(search.settings) {}

  void send(int to, Message message) override {
    cluster_.transport().post(to, Channel::protocol, to_wire(message));
    last_message = clock.seconds();
  }

  bool wants_work() override {
    const PoolStatus status = pool_.status();
    return status.queued + status.running < settings_.threads;
  }

  std::vector<Task> take_share(std::size_t parts) override { return pool_.take_share(parts); }
  void add(std::vector<Task> tasks) override { pool_.add(std::move(tasks)); }
  std::vector<Task> take_outgoing() override { return pool_.take_outgoing(); }
  void set_demand(bool waiting) override { pool_.set_demand(waiting); }

  Tally status() override {
    const PoolStatus status = pool_.status();
    if (!error) error = status.error;
    return {.open_tasks = status.queued + status.running + status.waiting,
            .running_tasks = status.running,
            .patterns = status.patterns,
            .stop = reason_to_stop(status)};
  }

  void halt() override {
    if (halted_at_ < 0) halted_at_ = clock.seconds();
    pool_.wind_up();
    if (clock.seconds() - halted_at_ > settings_.grace_seconds) pool_.cancel();
  }

  std::string snapshot() override {
    std::string part;
    noting_errors([&] {
      pool_.freeze([&](std::vector<Task> open, std::uint64_t patterns, Scores scores) {
        settings_.hooks.check_input();
        patterns += cluster_.is_root() ? search_.resumed_patterns : 0;
        part = encode_checkpoint(
            {{}, patterns, search_.results.flush(), std::move(open), search_.rounds, std::move(scores)});
      });
    });
    return part;
  }

  void commit(std::vector<std::string> snapshots) override {
    noting_errors([&] { search_.checkpoint->commit(snapshots); });
  }

  HoldUp hold_up() override { return pool_.hold_up(); }
  std::string take_lessons() override {
    std::string all;
    for (const std::string& lesson : search_.miner.take_lessons()) append_sized(all, lesson);
    return all;
  }
  void learn(std::string_view lessons) override {
    if (search_.checkpoint != nullptr) search_.checkpoint->add_lessons(lessons);
    while (cluster_.ranks() > 1 && !lessons.empty()) search_.miner.learn(take_sized(lessons));
  }
  Scores scores() override { return pool_.scores(); }
  void raise(Grade bound) override { pool_.raise(bound); }
  Grade bound_for(const Scores& scores) override {
    Scoreboard board(search_.rounds.round, search_.ranking);
    board.add(scores);
    return board.bound();
  }

  /// Stops the tasks at once, since a growing one would not last the grace.
  void watch_memory() {
    if (excess_ > 0 || halted_at_ >= 0 || clock.seconds() < next_memory_check_) return;
    next_memory_check_ = clock.seconds() + kMemoryCheckSeconds;
    if (private_memory() <= settings_.memory_limit) return;
    return_free_memory();
    if (const std::uint64_t held = private_memory(); held > settings_.memory_limit && pool_.status().running > 0) {
      excess_ = held;
      pool_.wind_up();
      pool_.cancel();
    }
  }

  /// After the search.
  [[nodiscard]] std::exception_ptr failure() const {
    if (error || excess_ == 0) return error;
    return std::make_exception_ptr(MemoryLimitError(
        fmt::format("stopped before memory ran out: the search holds {} MB, and may have {}; raise `memory` or the "_msg
                    "job's, or use fewer `threads` or ranks a node{}"_msg,
                    excess_ >> 20, settings_.memory_limit >> 20,
                    settings_.checkpoint_folder.empty() ? ". With `checkpoint` DIR, such a run can be resumed"_msg
                                                        : ", and it resumes from the checkpoint")));
  }

  Stopwatch clock;
  double last_message = 0;
  std::exception_ptr error;

 private:
  [[nodiscard]] Stop reason_to_stop(const PoolStatus& status) const {
    if (error) return Stop::failure;
    if (excess_ > 0) return Stop::memory;
    if (settings_.hooks.wants_stop()) return Stop::request;
    // However short the limit, an attempt gets a moment to do something.
    const double limit =
        status.finished > 0 ? settings_.time_limit : std::max(settings_.time_limit, settings_.grace_seconds);
    if (settings_.time_limit >= 0 && clock.seconds() >= limit) return Stop::time_limit;
    return status.patterns > settings_.max_patterns ? Stop::max_patterns : Stop::none;
  }

  /// The protocol must go on after an error, to tell the other ranks.
  template <class Action>
  void noting_errors(Action action) {
    try {
      action();
    } catch (...) {
      if (!error) error = std::current_exception();
    }
  }

  const Search& search_;
  Cluster& cluster_;
  Pool& pool_;
  const EngineSettings& settings_;
  double halted_at_ = -1;
  double next_memory_check_ = 0;
  /// What the process held when that was too much.
  std::uint64_t excess_ = 0;
};

}  // namespace

SearchEnd coordinate(const Search& search) {
  Cluster& cluster = search.cluster;
  Pool& pool = search.pool;
  const EngineSettings& settings = search.settings;
  ProcessHost host(search);
  const ProtocolSettings rules{
      .checkpoint_seconds = settings.checkpoint_folder.empty() ? 0 : settings.checkpoint_seconds,
      .max_patterns = static_cast<std::uint64_t>(settings.allowance())};
  Protocol protocol(cluster.rank(), cluster.ranks(), rules, host);
  const bool alone = cluster.ranks() == 1;
  const bool forecasts =
      settings.forecasts && cluster.is_root() && search.rounds.round.type == Round::Type::plain && !settings.save_trace;
  const double forecast_after = settings.splits_always() ? 0 : kForecastAfter;
  std::optional<Forecaster> forecaster;
  while (true) {
    while (!alone && !protocol.finished()) {
      const auto bytes = cluster.transport().poll(Transport::kAnyRank, Channel::protocol);
      if (!bytes) break;
      host.last_message = host.clock.seconds();
      protocol.receive(from_wire(*bytes), host.last_message);
    }
    const double now = host.clock.seconds();
    host.watch_memory();
    protocol.tick(now);
    if (cluster.is_root() && search.results.take_news_of_spill()) settings.hooks.on_spill();
    if (protocol.finished()) break;
    const Tally& overall = protocol.overall();
    if (forecasts && !forecaster && now >= forecast_after) forecaster.emplace(search.miner, settings, 1, kForecastDuty);
    if (forecaster) forecaster->watch();
    if (cluster.is_root()) {
      settings.hooks.on_progress({now, search.resumed_patterns + overall.patterns, overall.open_tasks,
                                  forecaster ? forecaster->steady_forecast() : std::nullopt, overall.hold_up.text});
    }
    const bool busy = pool.status().running > 0;
    const double pause = !alone ? poll_interval(now - host.last_message, busy)
                         : busy ? Protocol::kPatience / 2
                                : 100e-6;
    pool.await_news(settings.time_limit < 0 ? pause : std::min(pause, std::max(settings.time_limit - now, 1e-3)));
  }
  if (!alone) cluster.transport().drain(Channel::protocol, [](std::string_view) {});

  const PoolStatus status = pool.status();
  SearchEnd end{protocol.overall(),
                {.threads = settings.threads,
                 .tasks = status.finished,
                 .steals = protocol.stealing().steals(),
                 .busy_seconds = status.busy_seconds / static_cast<double>(settings.threads)},
                host.failure()};
  end.overall.stop = protocol.stop();
  return end;
}

}  // namespace adit
