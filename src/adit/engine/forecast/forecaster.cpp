#include "adit/engine/forecast/forecaster.hpp"

#include <tbb/task_arena.h>

#include <cmath>

namespace adit {
namespace {

constexpr std::size_t kSeconds = 1;
constexpr std::size_t kFirstWidth = 4;
/// Each task of the sample may hold its parent's cache.
constexpr std::size_t kGreatestWidth = 4096;
constexpr double kPassSeconds = 1;
constexpr double kLongestTask = 2;
/// A search that the widest pass finds shorter than this is simply run.
constexpr double kWholeSeconds = 1.5;
constexpr std::size_t kSteadyPasses = 6;
/// Beyond so many times the sample, what it missed can outweigh what it met.
constexpr double kFarthestReach = 1e7;

bool settles(const Pass& pass) { return pass.is_finished && pass.is_exact; }

/// Wider passes count for more. Their spread gives the interval, as a factor, since the errors are skewed.
Forecast::Range range_of(const std::vector<Pass>& passes, std::size_t field) {
  double seen = 0;
  double widths = 0;
  double sum = 0;
  std::vector<const Pass*> counted;
  const auto count = [&](const Pass& pass) {
    counted.push_back(&pass);
    widths += static_cast<double>(pass.width);
    sum += static_cast<double>(pass.width) * pass.estimate[field];
  };
  for (const Pass& pass : passes) {
    if (settles(pass)) return {pass.seen[field], pass.seen[field], pass.seen[field]};
    seen = std::max(seen, pass.seen[field]);
    if (pass.is_finished) count(pass);
  }
  const std::size_t finished = counted.size();
  // A pass that was cut short knows only a part, which tells something if even that is more.
  for (const Pass& pass : passes) {
    if (!pass.is_finished && pass.width != SIZE_MAX && pass.estimate[field] * widths >= sum) count(pass);
  }
  const double best = std::max(counted.empty() ? 0 : sum / widths, seen);
  if (finished < 3 || best == 0) return {std::max(seen, best / 10), best, std::nullopt};
  double squares = 0;
  for (const Pass* pass : counted) {
    squares += static_cast<double>(pass->width) * std::pow(pass->estimate[field] / best - 1, 2);
  }
  const double error = std::sqrt(squares / widths / static_cast<double>(counted.size() - 1));
  const double factor = (field == kSeconds ? 2.5 : 1.3) * std::exp(3 * error);
  return {std::max(seen, best / factor), best,
          error < 0.75 && best < kFarthestReach * seen ? std::optional(best * factor * (1 + 2 * error)) : std::nullopt};
}

/// A pass that is narrow for its depth can die out by chance in an endless tree. Then passes also disagree on the time.
bool shows_an_end(const std::vector<Pass>& passes) {
  constexpr double kGreatestDiscord = 20;
  constexpr std::size_t kWidthPerLevel = 8;
  std::size_t widest = 0;
  std::uint32_t depth = 0;
  for (const Pass& pass : passes) {
    widest = std::max(widest, pass.is_finished ? pass.width : 0);
    depth = std::max(depth, pass.depth);
  }
  double least = HUGE_VAL;
  double most = 0;
  for (const Pass& pass : passes) {
    if (pass.is_finished && 8 * pass.width >= widest) least = std::min(least, pass.estimate[kSeconds]);
    most = std::max(most, 8 * pass.width >= widest ? pass.estimate[kSeconds] : 0);
  }
  return widest >= kWidthPerLevel * depth && most < kGreatestDiscord * least;
}

}  // namespace

Forecaster::Forecaster(const Miner& miner, const EngineSettings& settings, std::size_t threads, double duty)
    : duty_(duty) {
  for (std::size_t i = 0; i < threads; ++i) lanes_.push_back(std::make_unique<Lane>(miner, settings, i));
  for (const auto& lane : lanes_) {
    lane->thread = std::jthread([this, own = lane.get()](const std::stop_token& stop) {
      try {
        // Alone, so that the thread's own clock has all of a task's time.
        tbb::task_arena(1).execute([&] { make_passes(*own, stop); });
      } catch (...) {
        const std::lock_guard lock(mutex_);
        error_ = std::current_exception();
      }
      own->has_ended = true;
    });
  }
}

void Forecaster::make_passes(Lane& lane, const std::stop_token& stop) {
  double owed = 0;
  const auto after_task = [&](double seconds) {
    if ((owed += seconds * (1 / duty_ - 1)) > 0.1)
      lane.busy_since = HUGE_VAL, sleep_unless(stop, std::exchange(owed, 0));
    lane.busy_since = clock_.seconds();
  };
  for (std::size_t width = kFirstWidth; !lane.sampler.requests.cancel;) {
    const Pass pass = lane.sampler.run(width, after_task);
    const std::lock_guard lock(mutex_);
    passes_.push_back(pass);
    if (settles(pass)) break;
    const double scale = std::min(8.0, kPassSeconds / std::max(pass.seen[kSeconds], 1e-6));
    const bool is_short =
        duty_ == 1 && &lane == lanes_[0].get() && width == kGreatestWidth && pass.estimate[kSeconds] < kWholeSeconds;
    width = is_short ? SIZE_MAX
                     : static_cast<std::size_t>(
                           std::clamp<double>(static_cast<double>(width) * scale, kFirstWidth, kGreatestWidth));
  }
}

bool Forecaster::watch() {
  const std::lock_guard lock(mutex_);
  for (const auto& lane : lanes_) {
    if (lane->has_ended || clock_.seconds() - lane->busy_since < kLongestTask) continue;
    lane->sampler.requests.cancel = met_endless_task_ = true;
  }
  return std::ranges::none_of(passes_, settles) &&
         std::ranges::any_of(lanes_, [](const auto& lane) { return !lane->has_ended; });
}

void Forecaster::stop() {
  for (const auto& lane : lanes_) lane->sampler.requests.cancel = true;
  for (const auto& lane : lanes_) lane->thread = {};
}

Forecast Forecaster::forecast() const {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
  Forecast all{range_of(passes_, 0), range_of(passes_, kSeconds), range_of(passes_, 2)};
  const bool is_settled = std::ranges::any_of(passes_, settles);
  if (!is_settled && (met_endless_task_ || !all.cpu_seconds.high || !shows_an_end(passes_))) {
    all.patterns.high = all.cpu_seconds.high = all.output_bytes.high = std::nullopt;
  }
  return all;
}

std::optional<Forecast> Forecaster::steady_forecast() const {
  if (const std::lock_guard lock(mutex_); error_ || passes_.size() < kSteadyPasses) return std::nullopt;
  const Forecast now = forecast();
  return now.patterns.high && *now.patterns.high < 4 * now.patterns.best ? std::optional(now) : std::nullopt;
}

}  // namespace adit
