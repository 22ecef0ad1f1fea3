#include "adit/engine/signals.hpp"

#include <atomic>
#include <csignal>

namespace adit {
namespace {

std::atomic<bool> signalled{false};
std::atomic<int> interrupts{0};

void note_signal(int number) {
  signalled = true;
  if (number == SIGINT) ++interrupts;
}

void catch_signal(int number) {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

}  // namespace

void catch_stop_signal() { catch_signal(SIGUSR1); }

void catch_interrupts() {
  catch_signal(SIGINT);
  catch_signal(SIGTERM);
}

bool stop_signalled() { return signalled.load(std::memory_order_relaxed); }
bool interrupted_twice() { return interrupts.load(std::memory_order_relaxed) > 1; }

}  // namespace adit
