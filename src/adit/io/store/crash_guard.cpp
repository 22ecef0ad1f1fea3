#include "adit/io/store/crash_guard.hpp"

#include <fcntl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <climits>
#include <string_view>
#include <utility>

#include "adit/base/files.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

std::string_view last_words;

void say_last_words(int /*signal*/) {
  ::_exit(::write(STDERR_FILENO, last_words.data(), last_words.size()) < 0 ? 1 : 2);
}

void set_timer(long cpu_seconds) {
  const itimerval timer{.it_value = {cpu_seconds, 0}};
  ::setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace

CrashGuard::CrashGuard(std::string message, long cpu_seconds) : message_(std::move(message)) {
  last_words = message_;
  struct sigaction action {};
  action.sa_handler = say_last_words;
  for (std::size_t i = 0; i < kSignals.size(); ++i) ::sigaction(kSignals[i], &action, &before_[i]);
  set_timer(cpu_seconds);
}

CrashGuard::~CrashGuard() {
  set_timer(0);
  for (std::size_t i = 0; i < kSignals.size(); ++i) ::sigaction(kSignals[i], &before_[i], nullptr);
}

bool survives(const std::function<void()>& work, long cpu_seconds) {
  // The answer comes by a pipe, since the caller's own handler of SIGCHLD may take the exit status.
  int ends[2];
  if (::pipe2(ends, O_CLOEXEC) != 0) throw SystemError("open a pipe", errno);
  const File answer(ends[0], "a pipe");
  File question(ends[1], "a pipe");
  const pid_t child = ::fork();
  if (child < 0) throw SystemError("start a process to try this file", errno);
  if (child == 0) {
    const CrashGuard silent("", cpu_seconds);
    std::string mark = "y";
    try {
      work();
    } catch (const InputError& error) {
      mark += error.what();
    } catch (...) {
      // The parent meets the same error, and can report it.
    }
    ::_exit(::write(ends[1], mark.data(), std::min<std::size_t>(mark.size(), PIPE_BUF)) > 0 ? 0 : 1);
  }
  question = File();
  std::array<char, PIPE_BUF> mark{};
  ssize_t size = 0;
  while ((size = ::read(ends[0], mark.data(), mark.size())) < 0 && errno == EINTR) continue;
  while (::waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
  if (size > 1) throw InputError(std::string(mark.begin() + 1, mark.begin() + size));
  return size == 1;
}

}  // namespace adit
