#include "adit/explore/workbench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/machine.hpp"
#include "adit/engine/place.hpp"

namespace adit::explore {
namespace {

/// A small graph gets a few seconds of one core, and one of two million edges thirteen. Larger ones get more.
double budget_for(const Graph& graph) {
  const auto size = static_cast<double>(graph.edges.values.size() + graph.events.times.values.size()) +
                    static_cast<double>(graph.snapshots.cells.size()) / 4;
  return 2.5e9 + 2.5e4 * std::min(size, 2e5) + 3e3 * size;
}

/// A place is one of the lists, and a range of its steps.
class StepMiner : public Miner {
 public:
  explicit StepMiner(std::vector<Steps*> lists) : lists_(std::move(lists)) {}

  [[nodiscard]] std::vector<Task> roots() const override {
    std::vector<Task> tasks;
    for (auto list = static_cast<std::uint32_t>(lists_.size()); list-- > 0;)
      tasks.push_back({{list, 0, static_cast<std::uint32_t>(lists_[list]->answers.size())}});
    return tasks;
  }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override { return std::make_unique<Stepper>(lists_); }

 private:
  class Stepper : public Worker {
   public:
    explicit Stepper(const std::vector<Steps*>& lists) : lists_(lists) {}

    void expand(const Task& task, Context& context) override {
      const std::uint32_t list = task.place[0];
      const std::uint32_t end = task.place[2];
      const auto spawn = [&](std::uint32_t from, std::uint32_t to) {
        context.spawn({{list, from, to}, task.depth + 1});
      };
      std::uint32_t step = task.place[1];
      // A step may be long, so idle ranks do not wait for the first.
      if (end - step > 1 && (task.depth == 0 || context.is_awaited())) return for_each_part(step, end, spawn);
      for (; step < end && (step == task.place[1] || !context.should_split()); ++step) {
        std::string key;
        append_ascending(key, list), append_ascending(key, step);
        context.emit(key, key + lists_.at(list)->take(step, [&] { context.check_cancelled(); }));
      }
      for_each_part(step, end, spawn);
    }

   private:
    const std::vector<Steps*>& lists_;
  };

  std::vector<Steps*> lists_;
};

struct Gatherer : Sink {
  void add_pattern(std::string_view record) override { append_sized(bytes, record); }

  std::string bytes;
};

}  // namespace

Workbench::Workbench(const Graph& source, Means given)
    : graph(source), means(std::move(given)), budget(means.effort * budget_for(source)) {
  outcome.ranks.assign(static_cast<std::size_t>(means.cluster.ranks()), {.threads = means.engine.threads});
}

std::uint32_t Workbench::shuffles_for(double cost, double usual) const {
  constexpr std::uint32_t kRound[] = {10'000, 5000, 2000, 1000, 500, 200, 100, 40};
  constexpr std::uint32_t kLeast = 20;
  for (const std::uint32_t graphs : kRound) {
    if (graphs <= usual * std::max(means.effort, 1.0) && graphs * cost <= budget) return graphs - 1;
  }
  return kLeast * cost <= 3.5 * budget ? kLeast - 1 : 0;
}

const Steps& Workbench::add(std::string_view name, std::size_t size, decltype(Steps::take) take) {
  return steps_.emplace_back(Steps{name, std::move(take), std::vector<std::string>(size)});
}

std::optional<Workbench::Gap> Workbench::run_stage(const std::function<Outcome(EngineSettings)>& work) {
  if (outcome.stop != Stop::none) return Gap::stop;
  EngineSettings settings = means.engine;
  if (settings.time_limit >= 0) settings.time_limit = std::max(0.0, settings.time_limit - clock_.seconds());
  // Without a checkpoint, the tasks that a stop cuts short need not be kept.
  settings.checkpoint_folder.empty() ? void(settings.grace_seconds = 0.01)
                                     : void(settings.checkpoint_folder += fmt::format("/stage-{}", ++stages_));
  settings.hooks.on_progress = [this](const Progress& own) {
    means.engine.hooks.on_progress({clock_.seconds(), compared, own.open_tasks});
  };
  settings.hooks.on_resume = [this](const Progress& saved) {
    if (saved.open_tasks > 0) means.engine.hooks.on_resume(saved);
  };
  try {
    const Outcome own = work(std::move(settings));
    outcome.stop = own.stop, outcome.resumed |= own.resumed;
    outcome.mine_seconds += own.mine_seconds, outcome.merge_seconds += own.merge_seconds;
    for (std::size_t rank = 0; rank < own.ranks.size(); ++rank) outcome.ranks[rank].add(own.ranks[rank]);
    return own.stop == Stop::none ? std::nullopt : std::optional(Gap::stop);
  } catch (const MemoryLimitError&) {
    return failure = std::current_exception(), return_free_memory(), Gap::memory;
  }
}

void Workbench::run() {
  std::vector<Steps*> lists;
  for (; first_waiting_ < steps_.size(); ++first_waiting_) lists.push_back(&steps_[first_waiting_]);
  if (lists.empty()) return;
  StepMiner miner(lists);
  Gatherer gathered;
  const std::optional<Gap> gap =
      run_stage([&](const EngineSettings& settings) { return run_miner(means.cluster, miner, settings, gathered); });
  const std::string records = means.cluster.broadcast(std::move(gathered.bytes));
  std::vector<std::size_t> answered(lists.size());
  for (std::string_view rest = records; !rest.empty();) {
    std::string_view record = take_sized(rest);
    const std::size_t list = take_ascending(record);
    const std::size_t step = take_ascending(record);
    lists.at(list)->answers.at(step) = record, ++answered[list];
  }
  for (std::size_t list = 0; list < lists.size(); ++list) {
    lists[list]->is_done = answered[list] == lists[list]->answers.size();
    if (!lists[list]->is_done) note_gap(gap.value_or(Gap::stop), lists[list]->name);
  }
}

std::optional<Outcome> Workbench::mine(std::string_view name, MinerDefinition& miner, const Graph& part,
                                       const NameFilter& filter, std::optional<std::uint64_t> top, HeldResult& found) {
  Outcome own;
  const std::optional<Gap> gap = run_stage([&](EngineSettings settings) {
    std::optional<run::Mining> mining;
    means.cluster.together([&] { mining.emplace(miner, part, MinerSetup{{filter}, means.cache_memory}); });
    settings.top = top;
    return own = mining ? mining->run(means.cluster, settings, found.sink()) : own;
  });
  if (gap) return note_gap(*gap, name), std::nullopt;
  return found.finish(), own;
}

EngineSettings Workbench::lone_settings() const {
  return {.threads = means.engine.threads, .spill_folder = means.engine.spill_folder};
}

bool Workbench::may_search(std::string_view name) {
  const EngineSettings& engine = means.engine;
  // An attempt that has a checkpoint must get as far as the stage that it goes on with.
  const bool is_late =
      engine.checkpoint_folder.empty() && engine.time_limit >= 0 && clock_.seconds() > engine.time_limit;
  if (outcome.stop == Stop::none) {
    outcome.stop = means.cluster.broadcast_value(engine.hooks.wants_stop() ? Stop::request
                                                 : is_late                 ? Stop::time_limit
                                                                           : Stop::none);
  }
  if (outcome.stop != Stop::none) note_gap(Gap::stop, name);
  return outcome.stop == Stop::none;
}

void Workbench::note_gap(Gap cause, std::string_view name) {
  if (std::ranges::count(gaps_[cause], name) == 0) gaps_[cause].emplace_back(name);
}

std::string Workbench::gaps() const {
  std::string all;
  for (const auto& [cause, names] : gaps_) {
    all += cause == Gap::memory            ? "Failed, for want of memory"
           : cause == Gap::effort          ? "Skipped, for want of `effort`"_msg
           : outcome.stop == Stop::request ? "Not searched to the end, as the run was stopped"
                                           : "Not searched to the end, for want of time";
    all += fmt::format(": {}. ", fmt::join(names, "; "));
  }
  return all;
}

}  // namespace adit::explore
