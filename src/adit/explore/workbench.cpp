#include "adit/explore/workbench.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/machine.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/rank/sightings.hpp"

namespace adit::explore {
namespace {

/// A run that is cut short here is not resumed, so its tasks need not be kept.
constexpr double kGraceSeconds = 0.01;
constexpr std::size_t kExamples = 3;

/// Keeps whole lines, up to a size.
class CappedLines : public Sink {
 public:
  struct Full {};

  explicit CappedLines(std::string& lines, std::size_t most) : lines_(lines), most_(most) {}
  void add_pattern(std::string_view text) override { add_text(text); }
  void add_text(std::string_view text) override {
    if (lines_.size() + text.size() <= most_) return void(lines_ += text);
    lines_.resize(lines_.rfind('\n') + 1);
    throw Full{};
  }

 private:
  std::string& lines_;
  std::size_t most_;
};

InputFile held(std::string lines) {
  const auto text = std::make_shared<const std::string>(std::move(lines));
  return {.name = "the patterns found", .bytes = Bytes{*text, text}};
}

}  // namespace

Words words(std::string_view text) {
  Words all;
  while (!text.empty()) all.emplace_back(take_until(text, ' '));
  return all;
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string globs_for(const std::vector<std::string>& names) {
  std::vector<std::string> globs;
  for (const std::string& name : names) {
    std::string& glob = globs.emplace_back();
    for (const char& c : name) {
      // A list drops the spaces around its entries.
      const bool is_outer_space = c == ' ' && (&c == &name.front() || &c == &name.back());
      const bool is_special = c == '*' || c == '?' || (c == '[' && name.find(']') != std::string::npos);
      glob += c == '\\' ? "[\\\\]" : is_outer_space ? "[ ]" : is_special ? std::string{'\\', c} : std::string{c};
    }
  }
  return Given::of_list(std::move(globs)).text;
}

Words filter_options(const NameFilter& filter) {
  Words options;
  if (!filter.only.empty()) options = {"--only", Given::of_list(filter.only).text};
  return filter.exclude.empty() ? options : options + Words{"--exclude", Given::of_list(filter.exclude).text};
}

Haul::Haul(std::string_view miner, std::string lines)
    : parts(run::miner_named(miner)), file(held(std::move(lines)), {parts.kind}, "") {}

Workbench::Workbench(const Graph& whole, const run::Door& door, double seconds, std::size_t threads,
                     std::uint64_t memory, std::string spill_folder)
    : graph(whole),
      outer_(door),
      door_{.grace_seconds = kGraceSeconds},
      seconds_(seconds),
      threads_(threads),
      memory_(memory),
      spill_folder_(std::move(spill_folder)) {
  door_.search.wants_stop = door.search.wants_stop;
  door_.search.on_progress = [this](const Progress& run) {
    outer_.search.on_progress({now(), patterns_seen, run.open_tasks});
  };
}

Workbench::Mined Workbench::mine(std::string_view miner, const Graph& part, const Words& options, Deadline deadline,
                                 bool is_extra) {
  Mined mined;
  Searches& searches = searches_[miner];
  if (!has_time(deadline)) return searches.has_gap |= !is_extra, mined;
  const Words limits = words(fmt::format("--threads {} --memory {} --time-limit {:.3f} --spill", threads_, memory_,
                                         std::max(deadline - now(), 0.001)));
  const Arguments arguments(command_named(miner, run::miner_commands()), {},
                            options + limits + Words{spill_folder_, "--", graph.origin.path});
  CappedLines sink(mined.lines, memory_ / 32);
  try {
    run::MiningRun mining(arguments, alone_, door_, &sink);
    const Outcome& outcome = mining.run(&part);
    mined.is_complete = outcome.stop == Stop::none;
    mined.tested = outcome.round.tested;
    searches.has_gap |= !is_extra && outcome.stop != Stop::none && outcome.stop != Stop::max_patterns;
  } catch (const CappedLines::Full&) {
    // The best come first.
  } catch (const MemoryLimitError&) {
    mined.lines.clear();
    searches.has_failed = true;
    failure =
        std::make_exception_ptr(SystemError("a search outgrew the memory; raise --memory, or give fewer --threads"));
  }
  searches.has_answer |= mined.is_complete || !mined.lines.empty();
  patterns_seen += std::max<std::uint64_t>(mined.tested, std::ranges::count(mined.lines, '\n'));
  return_free_memory();
  return mined;
}

std::string Workbench::gaps() const {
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

Workbench::Study::Study(Workbench& bench, const Haul& haul)
    : appraiser(haul.parts.make_appraiser(bench.graph, false)),
      survey{bench.alone_, bench.graph, haul.file, *appraiser, bench.memory_ / 2} {}

EngineSettings Workbench::settings_until(Deadline deadline) const {
  return {.threads = threads_,
          .results_memory = memory_ / 8,
          .spill_folder = spill_folder_,
          .time_limit = std::max(0.0, deadline - now()),
          .grace_seconds = kGraceSeconds,
          .hooks = door_.search};
}

std::vector<std::shared_ptr<Candidate>> Workbench::locate(const Haul& haul, std::span<const std::size_t> indexes,
                                                          Deadline deadline) {
  std::vector<std::shared_ptr<Candidate>> candidates(indexes.size());
  if (indexes.empty()) return candidates;
  const Study study(*this, haul);
  rank::CoverSearch search(study.survey, kExamples);
  // The best come first, and must not be lost for the sake of the rest.
  constexpr std::size_t kFirstWave = 8;
  constexpr double kLeastSeconds = 0.1;
  for (std::size_t done = 0, size = kFirstWave; done < indexes.size() && (done == 0 || has_time(deadline));
       done += size, size *= 2) {
    size = std::min(size, indexes.size() - done);
    auto found = search.find(indexes.subspan(done, size), nullptr,
                             settings_until(done == 0 ? std::max(deadline, now() + kLeastSeconds) : deadline));
    for (std::size_t i = 0; i < size; ++i) {
      std::optional<rank::Sighting>& sighting = found[i];
      if (!sighting) continue;
      const std::size_t index = indexes[done + i];
      candidates[done + i] = std::make_shared<Candidate>(Candidate{.line = haul.file.parsed(index),
                                                                   .json = haul.file.json(index),
                                                                   .cover = std::move(sighting->cover),
                                                                   .examples = std::move(sighting->examples)});
    }
  }
  if (std::ranges::count(candidates, nullptr) > 0) leave_gap(haul.parts.kind.miner);
  return candidates;
}

}  // namespace adit::explore
