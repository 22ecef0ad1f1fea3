#include "adit/engine/schedule/forks.hpp"

#include <algorithm>
#include <random>
#include <span>

namespace adit {

Forks::Forks(int rank, int ranks) : rank_(static_cast<std::uint64_t>(rank)), ranks_(static_cast<std::uint64_t>(ranks)) {
  // Random, so as not to meet those of an earlier attempt.
  std::random_device random;
  next_id_ = (std::uint64_t{random()} << 31 ^ random()) / ranks_ * ranks_ + rank_;
}

void Forks::name(const Task& parent, std::vector<std::uint32_t> answer, std::vector<Task>& children) {
  for (Task& child : children) {
    if (child.fork.members > 0) child.fork.id = child.fork.member == 0 ? next_id_ += ranks_ : next_id_;
  }
  const Fork fork = parent.fork;
  if (fork.members == 0) return;
  if (!children.empty()) return void(children[0].outer = fork);
  children.push_back({std::move(answer), parent.depth, nullptr, {fork.id, fork.members, fork.member, true}});
}

std::optional<Task> Forks::add(Task member) {
  const Fork fork = member.fork;
  if (fork.id % ranks_ != rank_) {
    outgoing_.push_back(std::move(member));
    return std::nullopt;
  }
  ++gathered_count_;
  gathered_[fork.id].push_back(std::move(member));
  if (gathered_[fork.id].size() < fork.members) return std::nullopt;
  std::vector<Task> members = std::move(gathered_.extract(fork.id).mapped());
  gathered_count_ -= members.size();
  std::ranges::sort(members, {}, [](const Task& each) { return each.fork.member; });
  Task continuation = std::move(members[0]);
  continuation.fork = std::exchange(continuation.outer, {});
  std::size_t size = continuation.place.size();
  for (const Task& answer : members) size += 1 + answer.place.size();
  continuation.place.reserve(size);
  for (const Task& answer : std::span(members).subspan(1)) {
    continuation.place.push_back(static_cast<std::uint32_t>(answer.place.size()));
    continuation.place.insert(continuation.place.end(), answer.place.begin(), answer.place.end());
  }
  return continuation;
}

void Forks::copy_to(std::vector<Task>& tasks) const {
  const auto copy = [&](const std::vector<Task>& members) {
    for (const Task& member : members)
      tasks.push_back({member.place, member.depth, nullptr, member.fork, member.outer});
  };
  copy(outgoing_);
  for (const auto& [id, members] : gathered_) copy(members);
}

}  // namespace adit
