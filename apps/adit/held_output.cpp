#include "held_output.hpp"

#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "adit/errors.hpp"

namespace adit::cli {
namespace {

void wait_until_notes_are_read() {
  struct stat status {};
  if (::fstat(STDERR_FILENO, &status) != 0 || !S_ISFIFO(status.st_mode)) return;
  // A reader that takes the two streams in turn would never get to them.
  constexpr int kMostLooks = 5000;
  for (int unread = 0, looks = 0; looks < kMostLooks; ++looks) {
    if (::ioctl(STDERR_FILENO, FIONREAD, &unread) != 0 || unread == 0) return;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

}  // namespace

HeldOutput::HeldOutput(const std::string& folder) : held_(File::scratch(folder)) {
  if (::dup2(held_.descriptor(), STDOUT_FILENO) < 0) throw SystemError("hold back standard output", errno);
}

void HeldOutput::release() {
  wait_until_notes_are_read();
  std::string piece;
  for (std::uint64_t done = 0, size = held_.size(); done < size; done += piece.size()) {
    piece.resize(std::min<std::uint64_t>(size - done, 1 << 20));
    held_.read_at(done, piece.data(), piece.size());
    real_.write(piece);
  }
}

}  // namespace adit::cli
