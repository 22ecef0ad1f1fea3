#include "adit/engine/schedule/rank.hpp"

#include <algorithm>

#include "adit/base/stopwatch.hpp"
#include "adit/engine/cluster/protocol.hpp"

namespace adit {
namespace {

// At a stop, running tasks get this long to split and keep their work, before they are cancelled.
constexpr double kGraceSeconds = 0.5;

class ProcessHost : public Host {
 public:
  ProcessHost(Cluster& cluster, Pool& pool, Results& results, CheckpointFolder* checkpoint,
              const EngineSettings& settings, std::uint64_t resumed_patterns)
      : cluster_(cluster),
        pool_(pool),
        results_(results),
        checkpoint_(checkpoint),
        settings_(settings),
        resumed_patterns_(cluster.is_root() ? resumed_patterns : 0) {}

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
  void set_demand(bool waiting) override { pool_.set_demand(waiting); }

  Tally status() override {
    const PoolStatus status = pool_.status();
    if (!error) error = status.error;
    return {.open_tasks = status.queued + status.running,
            .running_tasks = status.running,
            .patterns = status.patterns,
            .stop = reason_to_stop(status)};
  }

  void halt() override {
    if (halted_at_ < 0) halted_at_ = clock.seconds();
    pool_.wind_up();
    if (clock.seconds() - halted_at_ > kGraceSeconds) pool_.cancel();
  }

  std::string snapshot() override {
    std::string part;
    noting_errors([&] {
      pool_.freeze([&](std::vector<Task> open, std::uint64_t patterns) {
        part = encode_checkpoint({{}, resumed_patterns_ + patterns, results_.flush(), std::move(open)});
      });
    });
    return part;
  }

  void commit(std::vector<std::string> snapshots) override {
    noting_errors([&] { checkpoint_->commit(snapshots); });
  }

  Stopwatch clock;
  double last_message = 0;
  std::exception_ptr error;

 private:
  [[nodiscard]] Stop reason_to_stop(const PoolStatus& status) const {
    if (error) return Stop::failure;
    if (settings_.hooks.wants_stop()) return Stop::request;
    // However short the limit, an attempt gets a moment to do something.
    const double limit = status.finished > 0 ? settings_.time_limit : std::max(settings_.time_limit, kGraceSeconds);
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

  Cluster& cluster_;
  Pool& pool_;
  Results& results_;
  CheckpointFolder* checkpoint_;
  const EngineSettings& settings_;
  std::uint64_t resumed_patterns_;
  double halted_at_ = -1;
};

}  // namespace

SearchEnd coordinate(Cluster& cluster, Pool& pool, Results& results, CheckpointFolder* checkpoint,
                     const EngineSettings& settings, std::uint64_t resumed_patterns) {
  ProcessHost host(cluster, pool, results, checkpoint, settings, resumed_patterns);
  const ProtocolSettings rules{
      .checkpoint_seconds = settings.checkpoint_folder.empty() ? 0 : settings.checkpoint_seconds,
      .max_patterns = static_cast<std::uint64_t>(settings.allowance())};
  Protocol protocol(cluster.rank(), cluster.ranks(), rules, host);
  const bool alone = cluster.ranks() == 1;
  while (true) {
    while (!alone && !protocol.finished()) {
      const auto bytes = cluster.transport().poll(Transport::kAnyRank, Channel::protocol);
      if (!bytes) break;
      host.last_message = host.clock.seconds();
      protocol.receive(from_wire(*bytes), host.last_message);
    }
    const double now = host.clock.seconds();
    protocol.tick(now);
    if (protocol.finished()) break;
    const Tally& overall = protocol.overall();
    if (cluster.is_root()) settings.hooks.on_progress({now, resumed_patterns + overall.patterns, overall.open_tasks});
    const bool busy = pool.status().running > 0;
    pool.await_news(!alone ? poll_interval(now - host.last_message, busy) : busy ? Protocol::kPatience / 2 : 100e-6);
  }
  if (!alone) cluster.transport().drain(Channel::protocol);

  const PoolStatus status = pool.status();
  SearchEnd end{protocol.overall(),
                {.threads = settings.threads,
                 .tasks = status.finished,
                 .steals = protocol.stealing().received(),
                 .busy_seconds = status.busy_seconds / static_cast<double>(settings.threads)},
                host.error};
  end.overall.stop = protocol.stop();
  return end;
}

}  // namespace adit
