#include "console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <utility>

#include "adit/base/text.hpp"
#include "adit/commands/forecast_text.hpp"
#include "flags.hpp"

namespace adit::cli {
namespace {

constexpr double kRedrawSeconds = 0.2;
constexpr double kFirstLogLine = 2;
constexpr double kLongestLogGap = 60;

bool progress_is_shown = false;
std::atomic<bool> signalled{false};
std::atomic<int> interrupts{0};

void clear_progress() {
  if (std::exchange(progress_is_shown, false)) std::fputs("\r\x1b[K", stderr);
}

/// One line rewritten on a terminal, and ever rarer lines in a log.
void show_progress(const Progress& progress) {
  static const bool terminal = ::isatty(STDERR_FILENO) != 0;
  static double next_line = terminal ? kRedrawSeconds : kFirstLogLine;
  if (progress.seconds < next_line) return;
  next_line = progress.seconds + (terminal ? kRedrawSeconds : std::min(progress.seconds, kLongestLogGap));
  std::string line = spelled(commands::progress_line(progress), as_flag);
  if (!terminal) return note(line);
  // A line that wrapped could not be rewritten.
  winsize screen{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &screen) == 0 && screen.ws_col > 0)
    line.resize(std::min<std::size_t>(line.size(), screen.ws_col - 1));
  std::fputs(fmt::format("\r{}\x1b[K", line).c_str(), stderr);
  progress_is_shown = true;
}

}  // namespace

void note(const Diagnostic& said) {
  clear_progress();
  const bool warns = said.level == Diagnostic::Level::warning;
  std::fputs(fmt::format("adit: {}{}\n", warns ? "warning: " : "", printable(spelled(said.text, as_flag))).c_str(),
             stderr);
}

void report_error(std::string_view text) { note("error: " + std::string(text)); }

void stop_at_signal(int number) {
  struct sigaction action {};
  action.sa_handler = [](int caught) {
    signalled = true;
    if (caught == SIGINT) ++interrupts;
  };
  action.sa_flags = SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

commands::FrontEnd front_end() {
  // Until there are results to lose, these two are better left to end the process.
  const SearchHooks hooks{.on_start = [] { stop_at_signal(SIGINT), stop_at_signal(SIGTERM); },
                          .on_progress = show_progress,
                          .on_end = clear_progress,
                          .wants_stop = [] { return signalled.load(std::memory_order_relaxed); },
                          .wants_no_output = [] { return interrupts.load(std::memory_order_relaxed) > 1; }};
  return {.note = note, .spell = as_flag, .search = hooks, .crash_prefix = "adit: error: ", .is_last = true};
}

}  // namespace adit::cli
