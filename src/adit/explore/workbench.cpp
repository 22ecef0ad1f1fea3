#include "adit/explore/workbench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/run/covers.hpp"
#include "adit/run/mining.hpp"
#include "adit/run/resources.hpp"

namespace adit::explore {
namespace {

/// A run that is cut short here is not resumed, so its tasks need not be kept.
constexpr double kGraceSeconds = 0.01;
constexpr std::size_t kExamples = 3;

}  // namespace

void add_filter(Settings& settings, const NameFilter& filter) {
  if (!filter.exclude.empty()) settings.emplace(settings.begin(), "exclude", Given::of_list(filter.exclude).text);
  if (!filter.only.empty()) settings.emplace(settings.begin(), "only", Given::of_list(filter.only).text);
}

Workbench::Mined Workbench::mine(MinerDefinition& miner, const Graph& part, const Query& query, HeldResult& found) {
  Mined mined;
  Searches& searches = searches_[miner.about().name];
  if (!has_time(query.deadline)) return searches.has_gap |= !query.is_extra, mined;
  const run::Resources resources(0, means_.memory, Cluster::alone());
  const std::size_t before = found.size();
  struct Full {};
  const PatternSink sink = [&, room = means_.memory / 96](const auto& book, std::string_view record) mutable {
    if (record.size() > room) throw Full{};
    room -= record.size(), found.take(book, record);
  };
  try {
    const run::Mining mining(miner, part, {{query.filter}, resources.cache_memory});
    EngineSettings settings = settings_until(query.deadline);
    settings.results_memory = resources.results_memory;
    settings.memory_limit = resources.memory_limit(private_memory());
    settings.top = query.top;
    settings.max_patterns = query.max_patterns;
    const Outcome outcome = mining.run(Cluster::alone(), settings, sink);
    mined = {outcome.stop == Stop::none, outcome.round.tested};
    searches.has_gap |= !query.is_extra && outcome.stop != Stop::none && outcome.stop != Stop::max_patterns;
  } catch (const Full&) {
    // The best come first.
  } catch (const MemoryLimitError&) {
    searches.has_failed = true;
    failure = std::make_exception_ptr(
        SystemError("a search outgrew the memory; raise `memory`, or give fewer `threads`"_msg));
  }
  searches.has_answer |= mined.is_complete || found.size() > before;
  patterns_seen += std::max<std::uint64_t>(mined.tested, found.size() - before);
  return_free_memory();
  return mined;
}

std::string Workbench::gaps() const {
  using Words = std::vector<std::string_view>;
  Words failed;
  Words untouched;
  Words unfinished;
  for (const auto& [miner, searches] : searches_) {
    if (searches.has_failed) failed.emplace_back(miner);
    if (searches.has_gap) (searches.has_answer ? unfinished : untouched).emplace_back(miner);
  }
  const std::string_view cause = was_stopped() ? "as the run was stopped" : "for want of time";
  const auto sentence = [](std::string_view start, std::string_view why, const Words& miners) {
    return miners.empty() ? "" : fmt::format("{}, {}: {}. ", start, why, fmt::join(miners, ", "));
  };
  return sentence("Failed", "for want of memory", failed) + sentence("Not searched", cause, untouched) +
         sentence("Searched only in part", cause, unfinished);
}

Graph Workbench::with_only(std::span<const ItemId> items) const {
  std::vector<bool> kept(graph.item_names.size(), false);
  for (const ItemId item : items) kept[item] = true;
  return with_items(graph, kept);
}

EngineSettings Workbench::settings_until(Deadline deadline) const {
  const auto show = [this](const Progress& run) { means_.hooks.on_progress({now(), patterns_seen, run.open_tasks}); };
  return {.threads = available_threads(),
          .results_memory = means_.memory / 8,
          .spill_folder = means_.spill_folder,
          .time_limit = std::max(0.0, deadline - now()),
          .grace_seconds = kGraceSeconds,
          .hooks = {.on_progress = show, .wants_stop = means_.hooks.wants_stop}};
}

std::vector<std::shared_ptr<Candidate>> Workbench::locate(const MinerDefinition& miner, const Result& found,
                                                          std::span<const std::size_t> indexes, Deadline deadline) {
  std::vector<std::shared_ptr<Candidate>> candidates(indexes.size());
  if (indexes.empty()) return candidates;
  const std::unique_ptr<Measure> measure = miner.measure(graph, {});
  const run::PassInput input = input_for(found, *measure);
  run::CoverSearch search(input, kExamples);
  // The best come first, and must not be lost for the sake of the rest.
  constexpr std::size_t kFirstWave = 8;
  constexpr double kLeastSeconds = 0.1;
  for (std::size_t done = 0, size = kFirstWave; done < indexes.size() && (done == 0 || has_time(deadline));
       done += size, size *= 2) {
    size = std::min(size, indexes.size() - done);
    auto locations = search.find(indexes.subspan(done, size), nullptr,
                                 settings_until(done == 0 ? std::max(deadline, now() + kLeastSeconds) : deadline));
    for (std::size_t i = 0; i < size; ++i) {
      if (std::optional<Location>& at = locations[i]) {
        candidates[done + i] = std::make_shared<Candidate>(
            Candidate{found.at(indexes[done + i]), false, {}, std::move(at->cover), std::move(at->examples)});
      }
    }
  }
  if (std::ranges::count(candidates, nullptr) > 0) leave_gap(miner.about().name);
  return candidates;
}

}  // namespace adit::explore
