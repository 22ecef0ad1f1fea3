#include "adit/engine/schedule/pool.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <condition_variable>
#include <mutex>
#include <shared_mutex>

#include "adit/base/machine.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/engine/output/results.hpp"
#include "adit/engine/schedule/forks.hpp"
#include "adit/engine/schedule/task_queue.hpp"
#include "adit/engine/schedule/trace.hpp"

namespace adit {

namespace {

/// A long step that has not reported for this long is over.
constexpr double kHoldUpSeconds = 1;

}  // namespace

class Pool::Threads {
 public:
  Threads(const Miner& miner, const PoolSettings& settings, Results& results, Trace* trace)
      : board(settings.round, settings.ranking),
        forks(settings.rank, settings.ranks),
        miner_(miner),
        settings_(settings),
        results_(results),
        trace_(trace),
        states_(settings.threads),
        arena_(static_cast<int>(settings.threads), 0) {
    requests.allowance = settings.allowance;
    requests.is_recorded = trace != nullptr;
    requests.workers = trace != nullptr ? Trace::kWorkers : settings.threads * static_cast<std::size_t>(settings.ranks);
    requests.round = settings.round;
    publish_bound();
    for (std::size_t state = 0; state < settings.threads; ++state) free_states_.push_back(state);
  }
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;

  ~Threads() {
    requests.wind_up = requests.cancel = true;
    arena_.execute([&] { group_.wait(); });
  }

  void add(std::vector<Task> tasks) {
    std::unique_lock lock(mutex);
    std::vector<Ticket> tickets = enter(tasks);
    lock.unlock();
    arena_.enqueue(group_.defer([this, issued = std::move(tickets)] { schedule(issued); }));
  }

  /// Call under `mutex` after any change.
  void update() {
    const bool dry = queued.size() + running.size() < settings_.threads;
    requests.hungry.store(dry || (demand && queued.empty()), std::memory_order_relaxed);
  }

  /// Call under `mutex` after any change to `board`.
  void publish_bound() {
    if (board.bound() == requests.bound) return;
    const std::lock_guard lock(requests.bound_mutex);
    requests.bound = board.bound();
    ++requests.rises;
  }

  [[nodiscard]] std::size_t idle_threads() const { return settings_.threads - running.size(); }

  Requests requests;
  /// Held shared while a task takes effect, and exclusively for a snapshot.
  std::shared_mutex gate;
  /// Guards all that follows it.
  std::mutex mutex;
  TaskQueue queued;
  TaskQueue running;
  PoolStatus totals;
  Scoreboard board;
  Forks forks;
  HoldUp hold_up;
  Stopwatch hold_up_age;
  bool demand = false;
  bool news = false;
  std::condition_variable news_arrived;

 private:
  struct ThreadState {
    ThreadState(const Miner& miner, const Requests& requests, const PoolSettings& settings)
        : worker(miner.make_worker()), context(requests, settings.keep_patterns, settings.slice) {}

    std::unique_ptr<Worker> worker;
    Context context;
    /// For a trace: the time that each cache which is still in use would take to rebuild.
    std::map<std::weak_ptr<const void>, double, std::owner_less<>> rebuild_seconds;
  };

  std::vector<Ticket> enter(std::vector<Task>& tasks) {
    std::vector<Ticket> tickets;
    tickets.reserve(tasks.size());
    for (Task& task : tasks) {
      // A trace numbers a continuation among its siblings.
      const std::uint64_t fork = trace_ != nullptr && task.fork.is_waiting ? task.fork.id : 0;
      if (fork != 0 && task.fork.member == 0) continuation_serials_[fork] = next_serial_++;
      std::optional<Task> ready = task.fork.is_waiting ? forks.add(std::move(task)) : std::move(task);
      if (!ready) continue;
      tickets.push_back({ready->depth, fork != 0 ? continuation_serials_.extract(fork).mapped() : next_serial_++});
      queued.emplace(tickets.back(), std::move(*ready));
    }
    update();
    return tickets;
  }

  /// A thread runs its newest ticket first, so this order continues depth first and leaves the shallow to thieves.
  void schedule(const std::vector<Ticket>& tickets) {
    for (auto ticket = tickets.rbegin(); ticket != tickets.rend(); ++ticket) {
      group_.run([this, own = *ticket] { redeem(own); });
    }
  }

  void redeem(Ticket ticket) {
    const Task* task = nullptr;
    std::size_t state = 0;
    {
      const std::lock_guard lock(mutex);
      if (requests.wind_up || requests.allowance <= 0) return;
      auto entry = queued.extract(ticket);
      if (entry.empty()) return;
      task = &running.insert(std::move(entry)).position->second;
      state = free_states_.back();
      free_states_.pop_back();
      update();
    }
    try {
      schedule(run(ticket, *task, state));
    } catch (const Cancelled&) {
      reopen(ticket, state, nullptr);
    } catch (...) {
      reopen(ticket, state, std::current_exception());
    }
  }

  /// Returns the tickets of the task's children.
  std::vector<Ticket> run(Ticket ticket, const Task& task, std::size_t state) {
    if (!states_[state]) states_[state] = std::make_unique<ThreadState>(miner_, requests, settings_);
    Worker& worker = *states_[state]->worker;
    Context& context = states_[state]->context;
    const double rebuild_seconds = trace_ != nullptr ? time_rebuild(task, *states_[state]) : 0;
    const Stopwatch watch;
    const double cpu_before = trace_ != nullptr ? thread_cpu_seconds() : 0;
    if (!task.cache) context.restart();
    const std::shared_ptr<const void> rebuilt = task.cache ? nullptr : worker.rebuild(task, context);
    // A thief would rebuild a root again, as by drawing its shuffle, so it is not worth stealing any sooner.
    const std::chrono::duration<double> unsplit(rebuilt && task.depth == 0 ? watch.seconds() : 0);
    if (trace_ != nullptr && rebuilt)
      states_[state]->rebuild_seconds.emplace(rebuilt, thread_cpu_seconds() - cpu_before);
    context.restart(std::chrono::duration_cast<Context::Clock::duration>(unsplit));
    rebuilt ? worker.expand({task.place, task.depth, rebuilt}, context) : worker.expand(task, context);
    // Before any spill, since many ranks would hold the patterns that one cannot.
    const double traced_seconds = trace_ != nullptr ? thread_cpu_seconds() - cpu_before : 0;

    TaskQueue::node_type done;
    const std::shared_lock taking_effect(gate);
    results_.add(state, context.records(), context.bound());
    const std::lock_guard lock(mutex);
    done = running.extract(ticket);
    free_states_.push_back(state);
    const double seconds = watch.seconds();
    if (trace_ != nullptr) trace_->add(ticket.serial, task, next_serial_, context, traced_seconds, rebuild_seconds);
    forks.name(task, std::move(context.given_answer()), context.children());
    std::vector<Ticket> tickets = enter(context.children());
    if (context.hold_up().slices > 0) note_hold_up(context.hold_up());
    for (const Grade grade : context.grades()) board.add(grade);
    if (context.skipped() != kBelowAll) board.skip(context.skipped());
    publish_bound();
    ++totals.finished;
    totals.patterns += context.patterns();
    totals.busy_seconds += seconds;
    requests.allowance -= static_cast<std::int64_t>(context.patterns());
    if (queued.empty() || demand || forks.has_outgoing() || requests.wind_up || requests.allowance <= 0) announce();
    return tickets;
  }

  void note_hold_up(HoldUp& reported) {
    if (reported.slices < hold_up.slices && hold_up_age.seconds() < kHoldUpSeconds) return;
    hold_up = std::move(reported);
    hold_up_age = {};
  }

  double time_rebuild(const Task& task, ThreadState& state) const {
    std::erase_if(state.rebuild_seconds, [](const auto& entry) { return entry.first.expired(); });
    if (!task.cache) return 0;
    if (const auto known = state.rebuild_seconds.find(task.cache); known != state.rebuild_seconds.end())
      return known->second;
    const auto thief = miner_.make_worker();
    state.context.restart();
    const double cpu_before = thread_cpu_seconds();
    thief->rebuild({task.place, task.depth, nullptr}, state.context);
    return state.rebuild_seconds[task.cache] = thread_cpu_seconds() - cpu_before;
  }

  void reopen(Ticket ticket, std::size_t state, const std::exception_ptr& error) {
    const std::lock_guard lock(mutex);
    if (auto entry = running.extract(ticket)) {
      queued.insert(std::move(entry));
      free_states_.push_back(state);
    }
    if (error && !totals.error) totals.error = error;
    if (error) requests.wind_up = requests.cancel = true;
    announce();
  }

  void announce() {
    news = true;
    news_arrived.notify_one();
  }

  const Miner& miner_;
  PoolSettings settings_;
  Results& results_;
  Trace* trace_;
  std::uint64_t next_serial_ = 0;
  /// For a trace, by fork.
  std::map<std::uint64_t, std::uint64_t> continuation_serials_;
  std::vector<std::size_t> free_states_;
  std::vector<std::unique_ptr<ThreadState>> states_;
  /// Keeps no slot for the calling thread, which is busy with the protocol.
  tbb::task_arena arena_;
  tbb::task_group group_;
};

Pool::Pool(const Miner& miner, const PoolSettings& settings, Results& results, Trace* trace)
    : threads_(std::make_unique<Threads>(miner, settings, results, trace)) {}

Pool::~Pool() = default;

void Pool::add(std::vector<Task> tasks) { threads_->add(std::move(tasks)); }

std::vector<Task> Pool::take_share(std::size_t parts) {
  const std::lock_guard lock(threads_->mutex);
  std::vector<Task> share = adit::take_share(threads_->queued, threads_->idle_threads(), parts);
  threads_->update();
  return share;
}

std::vector<Task> Pool::take_outgoing() {
  const std::lock_guard lock(threads_->mutex);
  return threads_->forks.take_outgoing();
}

HoldUp Pool::hold_up() {
  const std::lock_guard lock(threads_->mutex);
  return threads_->hold_up_age.seconds() < kHoldUpSeconds ? threads_->hold_up : HoldUp();
}

void Pool::set_demand(bool waiting) {
  const std::lock_guard lock(threads_->mutex);
  threads_->demand = waiting;
  threads_->update();
}

PoolStatus Pool::status() {
  const std::lock_guard lock(threads_->mutex);
  PoolStatus status = threads_->totals;
  status.queued = threads_->queued.size();
  status.running = threads_->running.size();
  status.waiting = threads_->forks.size();
  return status;
}

Scores Pool::scores() {
  const std::lock_guard lock(threads_->mutex);
  return threads_->queued.empty() && threads_->running.empty() ? threads_->board.scores() : threads_->board.summary();
}

void Pool::add(const Scores& scores) {
  const std::lock_guard lock(threads_->mutex);
  threads_->board.add(scores);
  threads_->publish_bound();
}

void Pool::raise(Grade bound) {
  const std::lock_guard lock(threads_->mutex);
  threads_->board.raise(bound);
  threads_->publish_bound();
}

void Pool::await_news(double seconds) {
  std::unique_lock lock(threads_->mutex);
  threads_->news_arrived.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return threads_->news; });
  threads_->news = false;
}

void Pool::wind_up() {
  const std::lock_guard lock(threads_->mutex);
  threads_->requests.wind_up = true;
}

void Pool::cancel() { threads_->requests.cancel = true; }

void Pool::freeze(const std::function<void(std::vector<Task>, std::uint64_t, Scores)>& look) {
  const std::lock_guard no_effects(threads_->gate);
  std::vector<Task> open;
  std::unique_lock lock(threads_->mutex);
  for (const TaskQueue* tasks : {&threads_->queued, &threads_->running}) {
    for (const auto& [ticket, task] : *tasks) open.push_back({task.place, task.depth, nullptr, task.fork});
  }
  threads_->forks.copy_to(open);
  const std::uint64_t patterns = threads_->totals.patterns;
  Scores scores = threads_->board.scores();
  lock.unlock();
  look(std::move(open), patterns, std::move(scores));
}

}  // namespace adit
