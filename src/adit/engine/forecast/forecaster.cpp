#include "adit/engine/forecast/forecaster.hpp"

#include <tbb/task_arena.h>

#include <cmath>

namespace adit {
namespace {

constexpr std::size_t kFirstWidth = 4;
/// Each task of the sample may hold its parent's cache.
constexpr std::size_t kGreatestWidth = 4096;
constexpr double kPassSeconds = 1;
constexpr double kLongestTask = 2;
/// A search that looks shorter than this is simply run.
constexpr double kWholeSeconds = 2;
constexpr std::size_t kSteadyPasses = 6;
/// Beyond so many times the sample, what it missed can outweigh what it met.
constexpr double kFarthestReach = 1e7;

/// Wider passes count for more. Their spread gives the interval, as a factor, since the errors are skewed.
Forecast::Range range_of(const std::vector<Pass>& passes, std::size_t field, bool may_be_endless) {
  double seen = 0;
  double unfinished = 0;
  double widths = 0;
  double sum = 0;
  std::size_t finished = 0;
  for (const Pass& pass : passes) {
    if (pass.is_finished && pass.is_exact) return {pass.seen[field], pass.seen[field], pass.seen[field]};
    seen = std::max(seen, pass.seen[field]);
    if (!pass.is_finished) {
      unfinished = std::max(unfinished, pass.estimate[field]);
      continue;
    }
    ++finished;
    widths += static_cast<double>(pass.width);
    sum += static_cast<double>(pass.width) * pass.estimate[field];
  }
  const double best = std::max(finished > 0 ? sum / widths : unfinished, seen);
  if (finished < 3 || best == 0) return {std::max(seen, best / 10), std::max(best, unfinished), std::nullopt};
  double squares = 0;
  for (const Pass& pass : passes) {
    if (pass.is_finished) squares += static_cast<double>(pass.width) * std::pow(pass.estimate[field] / best - 1, 2);
  }
  const double error = std::sqrt(squares / widths / static_cast<double>(finished - 1));
  const double factor = (field == 1 ? 2.5 : 1.3) * std::exp(3 * error);
  const bool is_bounded = !may_be_endless && error < 0.75 && unfinished < 10 * best && best < kFarthestReach * seen;
  return {std::max(seen, best / factor), best,
          is_bounded ? std::optional(best * factor * (1 + 2 * error)) : std::nullopt};
}

}  // namespace

Forecaster::Forecaster(const Miner& miner, bool keep_patterns, std::size_t threads, double duty) : duty_(duty) {
  for (std::size_t i = 0; i < threads; ++i) lanes_.push_back(std::make_unique<Lane>(miner, keep_patterns, i));
  for (const auto& lane : lanes_) {
    lane->thread = std::thread([this, own = lane.get()] {
      try {
        // Alone, so that the thread's own clock has all of a task's time.
        tbb::task_arena(1).execute([&] { make_passes(*own); });
      } catch (...) {
        const std::lock_guard lock(mutex_);
        error_ = std::current_exception();
      }
      own->has_ended = true;
    });
  }
}

void Forecaster::make_passes(Lane& lane) {
  double owed = 0;
  const auto after_task = [&](double seconds) {
    if ((owed += seconds * (1 / duty_ - 1)) > 0.1) rest(lane, std::exchange(owed, 0));
    lane.busy_since = clock_.seconds();
  };
  for (std::size_t width = kFirstWidth; !lane.sampler.requests.cancel;) {
    const Pass pass = lane.sampler.run(width, after_task);
    const std::lock_guard lock(mutex_);
    passes_.push_back(pass);
    if (pass.is_finished && pass.is_exact) break;
    const double scale = std::min(8.0, kPassSeconds / std::max(pass.seen[1], 1e-6));
    const bool is_short = duty_ == 1 && &lane == lanes_[0].get() && width >= 32 && pass.estimate[1] < kWholeSeconds;
    width = is_short ? SIZE_MAX
                     : static_cast<std::size_t>(
                           std::clamp<double>(static_cast<double>(width) * scale, kFirstWidth, kGreatestWidth));
  }
}

void Forecaster::rest(Lane& lane, double seconds) {
  lane.busy_since = HUGE_VAL;
  std::unique_lock lock(mutex_);
  stopping_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return lane.sampler.requests.cancel.load(); });
}

bool Forecaster::watch() {
  const std::lock_guard lock(mutex_);
  for (const auto& lane : lanes_) {
    if (lane->has_ended || clock_.seconds() - lane->busy_since < kLongestTask) continue;
    lane->sampler.requests.cancel = met_endless_task_ = true;
  }
  const auto settles = [](const Pass& pass) { return pass.is_finished && pass.is_exact; };
  return std::ranges::none_of(passes_, settles) &&
         std::ranges::any_of(lanes_, [](const auto& lane) { return !lane->has_ended; });
}

void Forecaster::stop() {
  {
    const std::lock_guard lock(mutex_);
    for (const auto& lane : lanes_) lane->sampler.requests.cancel = true;
  }
  stopping_.notify_all();
  for (const auto& lane : lanes_) lane->thread.joinable() ? lane->thread.join() : void();
}

Forecast Forecaster::forecast() const {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
  return {range_of(passes_, 0, met_endless_task_), range_of(passes_, 1, met_endless_task_),
          range_of(passes_, 2, met_endless_task_)};
}

std::optional<Forecast> Forecaster::steady_forecast() const {
  if (const std::lock_guard lock(mutex_); error_ || passes_.size() < kSteadyPasses) return std::nullopt;
  const Forecast now = forecast();
  return now.patterns.high && *now.patterns.high < 4 * now.patterns.best ? std::optional(now) : std::nullopt;
}

}  // namespace adit
