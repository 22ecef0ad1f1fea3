#include "replayed_rank.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "adit/engine/cluster/protocol.hpp"
#include "network.hpp"

namespace adit::simulate {
namespace {

// What the engine takes from the worker's core, in seconds: allowances, checked against a real run on two ranks.
constexpr double kTaskOverhead = 0.5e-6;
constexpr double kWakeOverhead = 5e-6;
constexpr double kMessageOverhead = 10e-6;

}  // namespace

void ReplayedRank::search() {
  std::vector<Task> roots;
  for (std::uint32_t id = rank_; id < trace_.roots; id += ranks_)
    roots.push_back({{id, 0}, trace_.tasks[id].depth, {}});
  add(std::move(roots));
  last_message_ = now();
  Protocol protocol(rank_, ranks_, {}, *this);
  std::optional<Packet> awaited;
  while (true) {
    while (!protocol.finished()) {
      std::optional<Packet> packet = awaited ? std::exchange(awaited, std::nullopt) : poll(rank_, Lane::protocol);
      if (!packet) break;
      last_message_ = now();
      charge(kMessageOverhead);
      protocol.receive(std::move(packet->message), now());
    }
    wake_idle(now() + kTimerSlack);
    protocol.tick(now());
    if (protocol.finished()) break;
    if (ranks_ > 1 && status().open_tasks == 0) {
      awaited = await_while_idle();
      continue;
    }
    charge(kWakeOverhead);
    sleep_until(work_until(now() + poll_interval(now() - last_message_, busy_ > 0) + kTimerSlack));
  }
  steals = protocol.stealing().steals();
}

/// As if it had looked again and again, which would be most of the simulation's events.
Packet ReplayedRank::await_while_idle() const {
  double noticed = now();
  Packet packet = await(rank_, Lane::protocol);
  do {
    noticed += poll_interval(noticed - last_message_, false) + kTimerSlack;
  } while (noticed < now());
  sleep_until(noticed);
  return packet;
}

void ReplayedRank::send(int to, Message message) {
  std::uint64_t bytes = to_wire(message).size();
  for (Task& task : message.tasks) {
    bytes += sizeof(std::uint32_t) * words_of(task);
    task.cache = nullptr;
  }
  ++messages;
  last_message_ = now();
  charge(kMessageOverhead);
  post(to, Lane::protocol, {std::move(message), bytes});
}

std::uint64_t ReplayedRank::words_of(const Task& task) const {
  return task.fork.is_waiting ? task.place[0] : trace_.tasks[task.place[0]].place_words;
}

void ReplayedRank::add(std::vector<Task> tasks) {
  for (Task& task : tasks) enter(std::move(task), threads_[0], false);
}

void ReplayedRank::enter(Task task, Thread& thread, bool is_next) {
  std::optional<Task> ready = task.fork.is_waiting ? forks_.add(std::move(task)) : std::move(task);
  if (!ready) return;
  const Ticket ticket{ready->depth, next_serial_++};
  is_next ? thread.tickets.push_back(ticket) : thread.tickets.push_front(ticket);
  queued_.emplace(ticket, std::move(*ready));
}

void ReplayedRank::finish(Thread& thread) {
  finished.push_back(std::exchange(thread.running, std::nullopt).value_or(0));
  --busy_;
  const TracedTask& task = trace_.tasks[finished.back()];
  output_bytes += task.output_bytes;
  // Any pointer will do, to say that the children have their cache.
  const std::shared_ptr<const void> cache(std::shared_ptr<const void>(), this);
  std::vector<Task> children;
  Fork fork;
  for (std::uint32_t id = task.first_child; id < task.first_child + task.children; ++id) {
    if (const auto continuation = trace_.forks.find(id); continuation != trace_.forks.end()) {
      fork = {0, continuation->second + 1, 0, true};
    } else {
      fork = fork.member + 1 < fork.members ? Fork{0, fork.members, fork.member + 1, false} : Fork();
    }
    // A place is a task, and the continuation that its answer goes to.
    children.push_back(
        {{id, fork.member > 0 ? id - fork.member : thread.continuation}, trace_.tasks[id].depth, cache, fork});
  }
  // The parts of a fork are taken to have equal shares in their continuation's place. An answer holds just its size.
  const std::uint32_t answer_words =
      thread.fork.members > 0 ? trace_.tasks[thread.continuation].place_words / thread.fork.members : 0;
  forks_.name({{}, task.depth, nullptr, thread.fork}, {answer_words}, children);
  const auto before = static_cast<std::ptrdiff_t>(thread.tickets.size());
  for (Task& child : children) enter(std::move(child), thread, true);
  std::reverse(thread.tickets.begin() + before, thread.tickets.end());
}

Tally ReplayedRank::status() { return {.open_tasks = queued_.size() + busy_ + forks_.size(), .running_tasks = busy_}; }

void ReplayedRank::start_next(Thread& thread, double time) {
  const auto has_tickets = [](const Thread& other) { return !other.tickets.empty(); };
  while (!thread.running && !queued_.empty()) {
    const bool is_own = has_tickets(thread);
    std::deque<Ticket>& tickets = is_own ? thread.tickets : std::ranges::find_if(threads_, has_tickets)->tickets;
    const auto entry = queued_.extract(is_own ? tickets.back() : tickets.front());
    is_own ? tickets.pop_back() : tickets.pop_front();
    if (entry.empty()) continue;
    thread.running = entry.mapped().place[0];
    ++busy_;
    const TracedTask& task = trace_.tasks[entry.mapped().place[0]];
    thread.fork = entry.mapped().fork;
    thread.continuation = entry.mapped().place[1];
    double seconds = task.seconds;
    if (!entry.mapped().cache && std::exchange(thread.rebuilt_cache, task.cache) != task.cache)
      seconds += task.rebuild_seconds;
    const double warming = std::min(thread.cold_seconds, double{task.seconds});
    thread.cold_seconds -= warming, seconds += warming;
    thread.until = time + seconds + kTaskOverhead;
    busy_seconds += seconds;
  }
}

void ReplayedRank::wake_idle(double time) {
  for (auto thread = threads_.begin(); busy_ < threads_.size() && !queued_.empty(); ++thread) start_next(*thread, time);
}

double ReplayedRank::work_until(double deadline) {
  while (busy_ > 0) {
    Thread& thread = *std::ranges::min_element(threads_, {},
                                               [](const Thread& each) { return each.running ? each.until : HUGE_VAL; });
    const double ended = thread.until;
    if (ended > deadline) break;
    finish(thread);
    const bool news = queued_.empty() || demand_ || forks_.has_outgoing();
    start_next(thread, ended);
    wake_idle(ended + kTimerSlack);
    if (news) return ended;
  }
  return deadline;
}

}  // namespace adit::simulate
