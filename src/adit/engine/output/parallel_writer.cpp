#include "adit/engine/output/parallel_writer.hpp"

#include <unistd.h>

#include <deque>
#include <random>

#include "adit/base/mix.hpp"
#include "adit/base/parallel.hpp"
#include "adit/engine/output/exchange.hpp"

namespace adit {
namespace {

struct Sums {
  std::uint64_t own = 0;
  /// Over the lower ranks.
  std::uint64_t before = 0;
  std::uint64_t total = 0;
};

Sums sum_over_ranks(Cluster& cluster, std::uint64_t own) {
  std::string running = to_bytes(std::uint64_t{0});
  std::uint64_t total = 0;
  for (const std::string& each : cluster.gather(to_bytes(own)))
    running += to_bytes(total += from_bytes<std::uint64_t>(each));
  running = cluster.broadcast(std::move(running));
  const auto at = [&](int rank) {
    return from_bytes<std::uint64_t>(running.substr(sizeof own * static_cast<std::size_t>(rank), sizeof own));
  };
  return {own, at(cluster.rank()), at(cluster.ranks())};
}

/// Rank 0's draft, if every rank finds there the mark that it leaves. A path alone could lead to each node's own disk.
std::optional<Draft> shared_draft(Cluster& cluster, const EngineSettings& settings) {
  Draft draft;
  std::string mark = to_bytes(mix(std::random_device()(), std::random_device()()));
  cluster.on_root([&] {
    draft = settings.open_draft();
    if (!draft.path.empty() && cluster.ranks() > 1) File::reopen(draft.path, true).write_at(draft.offset, mark);
  });
  draft = {cluster.broadcast(draft.path), cluster.broadcast_value(draft.offset)};
  if (draft.path.empty()) return std::nullopt;
  if (cluster.ranks() == 1) return draft;
  mark = cluster.broadcast(mark);
  std::string found(mark.size(), '\0');
  try {
    File::reopen(draft.path, false).read_at(draft.offset, found.data(), found.size());
  } catch (const SystemError&) {
    found.clear();
  }
  const bool is_shared = sum_over_ranks(cluster, found == mark ? 0 : 1).total == 0;
  cluster.on_root([&] {
    if (::truncate(draft.path.c_str(), static_cast<off_t>(draft.offset)) != 0)
      throw SystemError("write " + draft.path, errno);
  });
  return is_shared ? std::optional(draft) : std::nullopt;
}

/// No cut may part the records that a filter must see together.
std::vector<KeySample> cuts_among(std::vector<KeySample> samples, std::size_t count, const FilterMaker& make_filter) {
  std::erase_if(samples, [](const KeySample& sample) { return sample.bytes == 0; });
  if (const std::unique_ptr<Filter> filter = make_filter()) {
    for (KeySample& sample : samples) sample.key.resize(filter->group_of(sample.key).size());
  }
  return thinned(std::move(samples), count, 0);
}

std::vector<KeyRange> ranges_of_ranks(Cluster& cluster, Results& results, const FilterMaker& make_filter) {
  constexpr std::size_t kSamplesARank = 64;
  std::string own;
  cluster.together([&] {
    results.make_room();
    results.seal(1);
    // Ranks hold like keys, so samples at the same places would fall together.
    const double phase = static_cast<double>(mix(static_cast<std::uint64_t>(cluster.rank()), 0) % 1024) / 1024;
    own = samples_as_bytes(thinned(results.samples(), kSamplesARank, phase));
  });
  std::string all;
  for (const std::string& each : cluster.gather(own)) all += each;
  if (cluster.is_root())
    all = samples_as_bytes(cuts_among(samples_from_bytes(all), static_cast<std::size_t>(cluster.ranks()), make_filter));
  return ranges_between(samples_from_bytes(cluster.broadcast(std::move(all))));
}

/// Renders the ranges in their order, but for `rendered` ones. Each is placed, and written, once those before it are.
void write_in_order(std::deque<RangeWriter>& writers, bool rendered, std::size_t threads) {
  std::mutex mutex;
  std::vector<bool> is_done(writers.size() + 1, false);
  std::size_t placed = 0;
  std::atomic<std::size_t> next = 0;
  parallel_for(threads, [&](std::size_t) {
    for (std::size_t i = 0; (i = next++) < writers.size();) {
      if (!rendered) writers[i].render();
      std::unique_lock lock(mutex);
      is_done[i] = true;
      const std::size_t first = placed;
      for (; is_done[placed]; ++placed) {
        if (placed + 1 < writers.size()) writers[placed + 1].offset = writers[placed].offset + writers[placed].bytes;
      }
      const std::size_t end = placed;
      lock.unlock();
      for (std::size_t ready = first; ready < end; ++ready) writers[ready].write_held();
    }
  });
}

Written write_ranges(Cluster& cluster, Results& results, const FilterMaker& make_filter, const EngineSettings& settings,
                     const Draft& draft) {
  RangeWriter::Shared shared{results, make_filter, settings};
  std::deque<RangeWriter> writers;
  const auto on_each = [&](const auto& step) {
    cluster.together([&] { parallel_for(writers.size(), [&](std::size_t i) { step(writers[i]); }); });
  };
  const auto sum_of = [&](std::uint64_t RangeWriter::*field) {
    std::uint64_t own = 0;
    for (const RangeWriter& writer : writers) own += writer.*field;
    return sum_over_ranks(cluster, own);
  };
  cluster.together([&] {
    // More ranges than threads, as their costs differ; and small ones, as each may have to be held.
    const std::size_t count = std::max(4 * settings.threads, std::min<std::size_t>(results.bytes() >> 19, 256));
    results.seal(settings.threads);
    const bool is_cut = settings.threads > 1 || settings.splits_always();
    for (KeyRange& range :
         is_cut ? ranges_between(cuts_among(results.samples(), count, make_filter)) : std::vector<KeyRange>(1))
      writers.emplace_back(shared, std::move(range));
    shared.file = File::reopen(draft.path, false);
    shared.direct = File::reopen(draft.path, cluster.ranks() > cluster.ranks_on_node());
    shared.scratch = File::scratch(settings.spill_folder);
  });
  if (settings.layout.is_numbered()) {
    on_each([](RangeWriter& writer) { writer.patterns = writer.count_patterns(); });
    std::uint64_t before = sum_of(&RangeWriter::patterns).before;
    for (RangeWriter& writer : writers) writer.patterns_before = std::exchange(before, before + writer.patterns);
  }
  shared.begin = draft.offset;
  // A rank's place depends on all that the lower ones have.
  if (cluster.ranks() > 1) {
    on_each([](RangeWriter& writer) { writer.render(); });
    const Sums bytes = sum_of(&RangeWriter::bytes);
    shared.end = (shared.begin += bytes.before) + bytes.own;
  }
  writers[0].offset = shared.begin;
  cluster.together([&] {
    write_in_order(writers, cluster.ranks() > 1, settings.threads);
    shared.file.sync();
  });
  return {sum_of(&RangeWriter::patterns).total, writers.back().offset + writers.back().bytes - shared.begin};
}

}  // namespace

std::optional<Written> write_in_parallel(Cluster& cluster, std::optional<Results>& results,
                                         const FilterMaker& make_filter, const EngineSettings& settings) {
  if (!settings.open_draft) return std::nullopt;
  const bool is_alone = cluster.ranks() == 1 && settings.threads == 1;
  if (!settings.splits_always() && (is_alone || sum_over_ranks(cluster, results->bytes()).total < kLeastParallelBytes))
    return std::nullopt;
  const std::optional<Draft> draft = shared_draft(cluster, settings);
  if (!draft) return std::nullopt;
  if (cluster.ranks() == 1) return write_ranges(cluster, *results, make_filter, settings, *draft);
  const std::vector<KeyRange> ranges = ranges_of_ranks(cluster, *results, make_filter);
  Results received(settings.threads, settings.results_memory / 2, settings.spill_folder, "");
  exchange_records(cluster, *results, ranges, received, settings.threads);
  results.reset();
  return write_ranges(cluster, received, make_filter, settings, *draft);
}

}  // namespace adit
