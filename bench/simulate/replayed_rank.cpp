#include "replayed_rank.hpp"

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
  for (std::uint32_t id = rank_; id < trace_.roots; id += ranks_) roots.push_back({{id}, trace_.tasks[id].depth, {}});
  add(std::move(roots));
  last_message_ = now();
  Protocol protocol(rank_, ranks_, {}, *this);
  while (true) {
    while (!protocol.finished()) {
      std::optional<Packet> packet = poll(rank_, Lane::protocol);
      if (!packet) break;
      last_message_ = now();
      charge(kMessageOverhead);
      protocol.receive(std::move(packet->message), now());
    }
    wake_idle(now() + kTimerSlack);
    protocol.tick(now());
    if (protocol.finished()) break;
    charge(kWakeOverhead);
    sleep_until(work_until(now() + poll_interval(now() - last_message_, busy_ > 0) + kTimerSlack));
  }
  steals = protocol.stealing().steals();
}

void ReplayedRank::send(int to, Message message) {
  std::uint64_t bytes = to_wire(message).size();
  for (Task& task : message.tasks) {
    bytes += sizeof(std::uint32_t) * trace_.tasks[task.place[0]].place_words;
    task.cache = nullptr;
  }
  ++messages;
  last_message_ = now();
  charge(kMessageOverhead);
  post(to, Lane::protocol, {std::move(message), bytes});
}

void ReplayedRank::add(std::vector<Task> tasks) {
  for (Task& task : tasks) {
    threads_[0].tickets.push_front({task.depth, next_serial_++});
    queued_.emplace(threads_[0].tickets.front(), std::move(task));
  }
}

Tally ReplayedRank::status() { return {.open_tasks = queued_.size() + busy_, .running_tasks = busy_}; }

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
    thread.until = time + task.seconds + kTaskOverhead;
    if (entry.mapped().cache || thread.rebuilt_cache == task.cache) continue;
    thread.rebuilt_cache = task.cache;
    thread.until += task.rebuild_seconds;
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
    finished.push_back(std::exchange(thread.running, std::nullopt).value_or(0));
    --busy_;
    const TracedTask& task = trace_.tasks[finished.back()];
    output_bytes += task.output_bytes;
    // Any pointer will do, to say that the children have their cache.
    const std::shared_ptr<const void> cache(std::shared_ptr<const void>(), this);
    for (std::uint32_t child = task.children; child-- > 0;) {
      const std::uint32_t id = task.first_child + child;
      thread.tickets.push_back({trace_.tasks[id].depth, next_serial_ + child});
      queued_.emplace(thread.tickets.back(), Task{{id}, trace_.tasks[id].depth, cache});
    }
    next_serial_ += task.children;
    const bool news = queued_.empty() || demand_;
    start_next(thread, ended);
    wake_idle(ended + kTimerSlack);
    if (news) return ended;
  }
  return deadline;
}

}  // namespace adit::simulate
