#include "replayed_rank.hpp"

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
      running_until_ += kMessageOverhead;
      protocol.receive(std::move(packet->message), now());
    }
    if (!running_) start_next(now() + kTimerSlack);
    protocol.tick(now());
    if (protocol.finished()) break;
    running_until_ += kWakeOverhead;
    sleep_until(work_until(now() + poll_interval(now() - last_message_, running_.has_value()) + kTimerSlack));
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
  running_until_ += kMessageOverhead;
  post(to, Lane::protocol, {std::move(message), bytes});
}

void ReplayedRank::add(std::vector<Task> tasks) {
  for (Task& task : tasks) {
    tickets_.push_front({task.depth, next_serial_++});
    queued_.emplace(tickets_.front(), std::move(task));
  }
}

Tally ReplayedRank::status() {
  const std::uint64_t running = running_ ? 1 : 0;
  return {.open_tasks = queued_.size() + running, .running_tasks = running};
}

void ReplayedRank::start_next(double time) {
  for (running_.reset(); !running_ && !tickets_.empty(); tickets_.pop_back()) {
    const auto entry = queued_.extract(tickets_.back());
    if (entry.empty()) continue;
    running_ = entry.mapped().place[0];
    const TracedTask& task = trace_.tasks[*running_];
    running_until_ = time + task.seconds + kTaskOverhead;
    if (entry.mapped().cache || rebuilt_cache_ == task.cache) continue;
    rebuilt_cache_ = task.cache;
    running_until_ += task.rebuild_seconds;
  }
}

double ReplayedRank::work_until(double deadline) {
  while (running_ && running_until_ <= deadline) {
    const TracedTask& task = trace_.tasks[*running_];
    finished.push_back(*running_);
    output_bytes += task.output_bytes;
    // Any pointer will do, to say that the children have their cache.
    const std::shared_ptr<const void> cache(std::shared_ptr<const void>(), this);
    for (std::uint32_t child = task.children; child-- > 0;) {
      const std::uint32_t id = task.first_child + child;
      tickets_.push_back({trace_.tasks[id].depth, next_serial_ + child});
      queued_.emplace(tickets_.back(), Task{{id}, trace_.tasks[id].depth, cache});
    }
    next_serial_ += task.children;
    const bool news = queued_.empty() || demand_;
    const double ended = running_until_;
    start_next(ended);
    if (news) return ended;
  }
  return deadline;
}

}  // namespace adit::simulate
