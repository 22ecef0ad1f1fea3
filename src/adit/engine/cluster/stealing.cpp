#include "adit/engine/cluster/stealing.hpp"

#include <algorithm>
#include <map>

#include "adit/base/mix.hpp"

namespace adit {
namespace {

constexpr int kRandomTries = 4;
// Each lifeline is answered in the end, often to a rank that is busy again, so there are few.
constexpr int kLifelineBase = 4;

}  // namespace

Stealing::Stealing(int rank, int ranks, Host& host)
    : rank_(rank), ranks_(ranks), host_(host), random_state_(mix(static_cast<std::uint64_t>(rank) + 1)) {
  for (int stride = 1; stride < ranks; stride *= kLifelineBase) lifelines_.push_back({(rank + stride) % ranks});
}

void Stealing::receive(Message message) {
  if (message.type == Message::Type::steal) {
    send(message.from, Message::Type::loot, frozen_ ? std::vector<Task>{} : host_.take_share(2));
    return;
  }
  if (message.type == Message::Type::lifeline) {
    sleepers_.push_back(message.from);
    return;
  }
  if (message.type == Message::Type::loot) asking_ = false;
  for (Lifeline& lifeline : lifelines_) {
    if (message.type == Message::Type::lifeline_loot && lifeline.rank == message.from) lifeline.is_asked = false;
  }
  if (message.tasks.empty()) return;
  ++received_;
  steals_ += message.type == Message::Type::answers ? 0 : 1;
  tries_ = 0;
  host_.add(std::move(message.tasks));
}

void Stealing::tick() {
  if (frozen_) return;
  send_answers();
  feed_sleepers();
  if (!asking_ && ranks_ > 1 && host_.wants_work()) ask();
}

void Stealing::ask() {
  if (tries_ < std::min(kRandomTries, ranks_ - 2)) {
    ++tries_;
    asking_ = true;
    send(random_victim(), Message::Type::steal);
    return;
  }
  for (Lifeline& lifeline : lifelines_) {
    if (!lifeline.is_asked) send(lifeline.rank, Message::Type::lifeline);
    lifeline.is_asked = true;
  }
}

void Stealing::send_answers() {
  std::map<int, std::vector<Task>> by_rank;
  for (Task& task : host_.take_outgoing()) {
    by_rank[static_cast<int>(task.fork.id % static_cast<std::uint64_t>(ranks_))].push_back(std::move(task));
  }
  for (auto& [rank, tasks] : by_rank) send(rank, Message::Type::answers, std::move(tasks));
}

void Stealing::feed_sleepers() {
  while (!sleepers_.empty()) {
    std::vector<Task> share = host_.take_share(sleepers_.size() + 1);
    if (share.empty()) break;
    // The newest request is the likeliest to come from a rank that is still idle.
    send(sleepers_.back(), Message::Type::lifeline_loot, std::move(share));
    sleepers_.pop_back();
  }
  host_.set_demand(!sleepers_.empty());
}

void Stealing::send(int to, Message::Type type, std::vector<Task> tasks) {
  if (!tasks.empty()) ++sent_;
  host_.send(to, {.type = type, .from = rank_, .tasks = std::move(tasks)});
}

int Stealing::random_victim() {
  const auto others = static_cast<std::uint64_t>(ranks_ - 1);
  return (rank_ + 1 + static_cast<int>(mix(++random_state_) % others)) % ranks_;
}

}  // namespace adit
