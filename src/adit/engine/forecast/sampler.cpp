#include "adit/engine/forecast/sampler.hpp"

#include <algorithm>
#include <map>

#include "adit/base/machine.hpp"
#include "adit/engine/output/capped_sink.hpp"
#include "adit/engine/output/record.hpp"
#include "adit/engine/output/text_writer.hpp"
#include "adit/engine/schedule/forks.hpp"

namespace adit {
namespace {

/// Long enough that splitting is not most of the cost, and short enough to run thousands of tasks.
constexpr std::chrono::microseconds kSampleSlice{100};

/// Beyond this, the headings that a filter adds are lost among the text.
constexpr std::size_t kMostFilteredBytes = std::size_t{16} << 20;

/// What the records of a whole search come to, once their parts are joined.
Totals filtered(std::string_view records, Filter& filter, const Layout& layout, double seconds) {
  std::vector<Record> sorted;
  for (; !records.empty(); records.remove_prefix(sorted.back().size())) sorted.emplace_back(records.data());
  std::ranges::sort(sorted, {}, &Record::key);
  double bytes = 0;
  TextWriter writer(layout, 1, [&](std::string_view text) { bytes += static_cast<double>(text.size()); });
  CappedSink sink(&writer);
  for (const Record& record : sorted) filter.take(record.key(), record.value(), sink);
  filter.finish(sink);
  sink.flush();
  return {static_cast<double>(sink.patterns), seconds, bytes};
}

}  // namespace

Sampler::Sampler(const Miner& miner, const EngineSettings& settings, std::uint64_t seed)
    : miner_(miner),
      keep_patterns_(settings.keep_patterns),
      layout_{settings.layout.render},
      worker_(miner.make_worker()),
      context_(requests, keep_patterns_, kSampleSlice),
      random_(seed) {}

Pass Sampler::run(std::size_t width, const std::function<void(double)>& after_task) {
  Pass pass{.width = width};
  std::map<std::uint32_t, std::vector<Weighted>> strata;
  // A continuation is never left out, and a part that is gives an empty answer.
  Forks forks(0, 1);
  std::map<std::uint64_t, double> fork_weights;
  std::vector<Weighted> continuations;
  const auto add = [&](Task& task, double weight) {
    const Fork fork = task.fork;
    if (!fork.is_waiting) {
      std::vector<Weighted>& stratum = strata[task.depth];
      return stratum.push_back({std::move(task), weight});
    }
    if (fork.member == 0) fork_weights[fork.id] = weight;
    if (std::optional<Task> ready = forks.add(std::move(task)))
      continuations.push_back({std::move(*ready), fork_weights.extract(fork.id).mapped()});
  };
  const auto follow = [&](const Task& task, std::vector<std::uint32_t> answer, std::vector<Task> children,
                          double weight) {
    forks.name(task, std::move(answer), children);
    for (Task& child : children) add(child, weight);
  };
  std::unique_ptr<Filter> filter = miner_.make_filter(keep_patterns_);
  std::string records;
  for (Task& root : miner_.roots()) add(root, 1);
  while (!strata.empty() || !continuations.empty()) {
    std::vector<Weighted> tasks = std::exchange(continuations, {});
    if (tasks.empty()) {
      // With nothing to thin out, depth first holds the least.
      const auto stratum = width == SIZE_MAX ? std::prev(strata.end()) : strata.begin();
      if (width == SIZE_MAX && stratum->second.size() > 1) {
        tasks.push_back(std::move(stratum->second.back()));
        stratum->second.pop_back();
      } else {
        tasks = std::move(strata.extract(stratum).mapped());
      }
      for (const Task& left_out : thin(tasks, pass)) follow(left_out, {}, {}, 0);
    }
    for (auto& [task, weight] : tasks) {
      pass.depth = std::max(pass.depth, task.depth);
      Totals own{};
      try {
        own = run_task(task);
      } catch (const Cancelled&) {
        return pass;
      }
      for (std::size_t i = 0; i < own.size(); ++i) pass.estimate[i] += weight * own[i], pass.seen[i] += own[i];
      follow(task, std::move(context_.given_answer()), std::move(context_.children()), weight);
      task = {};
      if (!pass.is_exact || records.size() + context_.records().size() > kMostFilteredBytes) filter.reset();
      if (filter) records += context_.records();
      after_task(own[1]);
    }
  }
  if (filter) pass.estimate = pass.seen = filtered(records, *filter, layout_, pass.seen[1]);
  pass.is_finished = true;
  return pass;
}

/// Systematic sampling in proportion to weight. Siblings are neighbours, so each family keeps about its share.
std::vector<Task> Sampler::thin(std::vector<Weighted>& tasks, Pass& pass) {
  std::vector<Task> left_out;
  if (tasks.size() <= pass.width) return left_out;
  pass.is_exact = false;
  double total = 0;
  for (const Weighted& each : tasks) total += each.weight;
  const double stride = total / static_cast<double>(pass.width);
  double until_next = std::uniform_real_distribution(0.0, stride)(random_);
  std::vector<Weighted> kept;
  for (Weighted& each : tasks) {
    if (each.weight < stride && (until_next -= each.weight) >= 0) {
      left_out.push_back(std::move(each.task));
      continue;
    }
    if (each.weight < stride) until_next += stride;
    kept.push_back({std::move(each.task), std::max(each.weight, stride)});
  }
  return tasks = std::move(kept), left_out;
}

Totals Sampler::run_task(Task& task) {
  context_.check_cancelled();
  const double start = thread_cpu_seconds();
  if (!task.cache) task.cache = worker_->rebuild(task, context_);
  context_.restart();
  worker_->expand(task, context_);
  text_.clear();
  for (std::string_view rest = context_.records(); !rest.empty(); rest.remove_prefix(Record(rest.data()).size()))
    layout_.render(Record(rest.data()).value(), text_);
  return {static_cast<double>(context_.patterns()), thread_cpu_seconds() - start, static_cast<double>(text_.size())};
}

}  // namespace adit
