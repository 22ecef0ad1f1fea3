#include "adit/base/overflow.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>
#include <span>
#include <thread>

#include "adit/base/files.hpp"
#include "adit/base/machine.hpp"
#include "adit/errors.hpp"

namespace adit::overflow {
namespace {

/// No page is larger, so each block has its own.
constexpr std::size_t kGrain = std::size_t{1} << 16;

class Scratch {
 public:
  Scratch(std::uint64_t limit, std::string folder) : memory(limit), folder_(std::move(folder)) {}

  void* allocate(std::size_t bytes) {
    constexpr std::size_t kExtent = std::size_t{64} << 20;
    bytes = rounded(bytes);
    const std::lock_guard lock(mutex_);
    if (extents_.empty()) file_ = File::scratch(folder_), std::thread([this] { watch(); }).detach();
    if (free_.size() < bytes) free_ = extents_.emplace_back(map(std::max(bytes, kExtent)));
    return std::exchange(free_, free_.subspan(bytes)).data();
  }

  /// So that it is never written to the disk.
  static void release(void* start, std::size_t bytes) { ::madvise(start, rounded(bytes), MADV_REMOVE); }

  bool holds(const void* start) {
    const std::lock_guard lock(mutex_);
    return std::ranges::any_of(extents_, [&](std::span<char> extent) {
      return reinterpret_cast<std::uintptr_t>(start) - reinterpret_cast<std::uintptr_t>(extent.data()) < extent.size();
    });
  }

  const std::uint64_t memory;

 private:
  static std::size_t rounded(std::size_t bytes) { return (bytes + kGrain - 1) / kGrain * kGrain; }

  std::span<char> map(std::size_t bytes) {
    const auto offset = static_cast<off_t>(file_.size());
    // Writing to a page that the disk lacks would raise SIGBUS.
    if (const int error = ::posix_fallocate(file_.descriptor(), offset, static_cast<off_t>(bytes)); error != 0)
      throw SystemError("write a scratch file in " + folder_, error);
    void* const start = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file_.descriptor(), offset);
    if (start == MAP_FAILED) throw std::bad_alloc();
    return {static_cast<char*>(start), bytes};
  }

  [[noreturn]] void watch() {
    for (std::uint64_t least = 0;; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
      if (shared_memory() < least + memory / 4) continue;
      const std::lock_guard lock(mutex_);
      for (const std::span<char> extent : extents_) ::madvise(extent.data(), extent.size(), MADV_DONTNEED);
      least = std::min(shared_memory(), memory / 8);
    }
  }

  std::string folder_;
  std::mutex mutex_;
  File file_;
  std::vector<std::span<char>> extents_;
  std::span<char> free_;
};

/// Never destroyed, as its thread outlives `main`.
Scratch* scratch = nullptr;
std::atomic<std::uint64_t> on_heap = 0;

bool fits_heap(std::uint64_t bytes) { return scratch == nullptr || on_heap + bytes <= scratch->memory / 2; }

}  // namespace

void limit_to(std::uint64_t memory, const std::string& folder) { scratch = new Scratch(memory, folder); }

std::uint64_t window_for(std::uint64_t bytes) { return fits_heap(bytes) ? bytes : scratch->memory / 8; }

std::uint64_t window_in(const void* start, std::uint64_t bytes) {
  return scratch != nullptr && scratch->holds(start) ? scratch->memory / 8 : bytes;
}

void* allocate(std::size_t bytes) {
  if (bytes >= kGrain / 4 && !fits_heap(bytes)) return scratch->allocate(bytes);
  return on_heap += bytes, ::operator new(bytes);
}

void release(void* start, std::size_t bytes) {
  if (bytes >= kGrain / 4 && scratch != nullptr && scratch->holds(start)) return Scratch::release(start, bytes);
  on_heap -= bytes, ::operator delete(start);
}

}  // namespace adit::overflow
