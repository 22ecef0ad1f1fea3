#include "adit/io/store/crash_guard.hpp"

#include <unistd.h>

#include <string_view>
#include <utility>

namespace adit {
namespace {

std::string_view last_words;

void say_last_words(int /*signal*/) {
  ::_exit(::write(STDERR_FILENO, last_words.data(), last_words.size()) < 0 ? 1 : 2);
}

}  // namespace

CrashGuard::CrashGuard(std::string message) : message_(std::move(message)) {
  last_words = message_;
  struct sigaction action {};
  action.sa_handler = say_last_words;
  for (std::size_t i = 0; i < kSignals.size(); ++i) ::sigaction(kSignals[i], &action, &before_[i]);
}

CrashGuard::~CrashGuard() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) ::sigaction(kSignals[i], &before_[i], nullptr);
}

}  // namespace adit
