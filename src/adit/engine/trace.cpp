#include "adit/engine/trace.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adit/base/stopwatch.hpp"

namespace adit {

void TraceRecorder::add(std::uint64_t serial, const Task& task, std::uint64_t first_child, Context& context,
                        double seconds, double rebuild_seconds) {
  const std::vector<Task>& children = context.children();
  tasks_.resize(std::max({tasks_.size(), serial + 1, first_child + children.size()}));
  for (std::size_t i = 0; i < children.size(); ++i) {
    const bool shared = i > 0 && children[i].cache == children[i - 1].cache;
    tasks_[first_child + i].cache = shared ? tasks_[first_child + i - 1].cache : first_child + i;
  }
  TracedTask& traced = tasks_[serial];
  // Without a cache the task paid for its own rebuild, and `seconds` includes that.
  traced = {task.depth,
            first_child,
            children.size(),
            traced.cache,
            task.place.size(),
            context.patterns(),
            context.records().size(),
            seconds,
            task.cache ? rebuild_seconds : 0};
}

std::string TraceRecorder::to_text() const {
  std::string text = "adit-trace 1\n";
  for (const TracedTask& task : tasks_) {
    text += fmt::format("{} {} {} {} {} {} {} {:.7f} {:.7f}\n", task.depth, task.first_child, task.children, task.cache,
                        task.place_words, task.patterns, task.output_bytes, task.seconds, task.rebuild_seconds);
  }
  return text;
}

double time_rebuild(const Miner& miner, const Task& task, Context& context) {
  if (!task.cache) return 0;
  const auto thief = miner.make_worker();
  const Stopwatch watch;
  thief->rebuild({task.place, task.depth, nullptr}, context);
  return watch.seconds();
}

}  // namespace adit
