#include "progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "console.hpp"

namespace adit::cli {
namespace {

constexpr double kRedrawSeconds = 0.2;
constexpr double kFirstLogLine = 2;
constexpr double kLongestLogGap = 60;
constexpr double kFirstGrowthCheck = 1.5;

}  // namespace

std::string duration(double seconds) {
  const auto whole = static_cast<std::uint64_t>(seconds);
  if (whole >= 3600) return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
  if (whole >= 60) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
}

ProgressLine::ProgressLine(std::string bounds)
    : bounds_(std::move(bounds)),
      terminal_(::isatty(STDERR_FILENO) != 0),
      next_line_(terminal_ ? kRedrawSeconds : kFirstLogLine),
      next_check_(kFirstGrowthCheck) {}

void ProgressLine::show(const Progress& progress) {
  if (!warned_ && progress.seconds >= next_check_) warn_of_growth(progress);
  if (progress.seconds < next_line_) return;
  next_line_ = progress.seconds + (terminal_ ? kRedrawSeconds : std::min(progress.seconds, kLongestLogGap));
  const std::string line = fmt::format("{}: {}, {}", duration(progress.seconds), counted(progress.patterns, "pattern"),
                                       counted(progress.open_tasks, "open task"));
  if (!terminal_) return note(line);
  std::fputs(fmt::format("\r{}\x1b[K", line).c_str(), stderr);
  visible_ = true;
}

/// Each time the run's length doubles, looks at whether the patterns have kept pace.
void ProgressLine::warn_of_growth(const Progress& progress) {
  const bool growing = next_check_ > kFirstGrowthCheck && progress.patterns >= 100 &&
                       progress.patterns >= patterns_at_check_ + patterns_at_check_ / 4;
  patterns_at_check_ = progress.patterns;
  next_check_ *= 2;
  if (!growing) return;
  clear();
  note(fmt::format("patterns keep growing ({} so far), and the answer may be astronomically large. To bound it: {}",
                   with_commas(progress.patterns), bounds_));
  warned_ = true;
}

void ProgressLine::clear() {
  if (visible_) std::fputs("\r\x1b[K", stderr);
  visible_ = false;
}

}  // namespace adit::cli
