#include <mpi.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <list>
#include <thread>

#include "adit/engine/cluster/protocol.hpp"
#include "adit/engine/cluster/transport.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

int checked_count(std::size_t size) {
  if (size > INT_MAX) throw SystemError("a message between ranks is over 2 GB, which MPI cannot send");
  return static_cast<int>(size);
}

/// Open MPI's own waits spin, which would take cores from the ranks that have work.
template <class Done>
void sleep_until(Done done) {
  using Seconds = std::chrono::duration<double>;
  const auto start = std::chrono::steady_clock::now();
  while (!done()) {
    const double waited = Seconds(std::chrono::steady_clock::now() - start).count();
    if (waited > kSpinSeconds) std::this_thread::sleep_for(Seconds(poll_interval(waited, false)));
  }
}

bool is_complete(MPI_Request& request) {
  int complete = 0;
  MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

/// Starts a non-blocking call, and sleeps until it is complete.
template <class Start>
void complete(Start start) {
  MPI_Request request = MPI_REQUEST_NULL;
  start(&request);
  sleep_until([&] { return is_complete(request); });
}

void broadcast_bytes(char* data, std::size_t size, int from, MPI_Comm ranks) {
  constexpr std::size_t kLargest = std::size_t{1} << 30;
  for (std::size_t at = 0; at < size; at += kLargest) {
    MPI_Bcast(data + at, checked_count(std::min(kLargest, size - at)), MPI_BYTE, from, ranks);
  }
}

bool fits_in_shared_memory(std::size_t size) {
  struct statvfs disk {};
  return ::statvfs("/dev/shm", &disk) == 0 && disk.f_bavail * disk.f_frsize > size + size / 8 + (std::size_t{32} << 20);
}

class MpiTransport : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node_);
    MPI_Comm_rank(node_, &rank_on_node_);
    MPI_Comm_size(node_, &ranks_on_node_);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;

  ~MpiTransport() override {
    complete([](MPI_Request* request) { MPI_Ibarrier(MPI_COMM_WORLD, request); });
    for (MPI_Win& window : windows_) MPI_Win_free(&window);
    MPI_Comm_free(&node_);
    MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }
  [[nodiscard]] int ranks_on_node() const override { return ranks_on_node_; }

  void post(int to, Channel channel, std::string bytes) override {
    const int size = checked_count(bytes.size());
    Posted& posted = posted_.emplace_back(Posted{std::move(bytes)});
    // Synchronous, so that completion means receipt: `drain` and the merge's flow control rely on it.
    MPI_Issend(posted.bytes.data(), size, MPI_BYTE, to, static_cast<int>(channel), MPI_COMM_WORLD, &posted.request);
  }

  void await_delivery(std::size_t allowed) override {
    sleep_until([&] { return undelivered() <= allowed; });
  }

  std::optional<std::string> poll(int from, Channel channel) override {
    undelivered();
    const int source = from == kAnyRank ? MPI_ANY_SOURCE : from;
    int found = 0;
    MPI_Status status;
    // A probe that fails goes on to read the network, so only a second one sees what arrived during a sleep.
    for (int probe = 0; probe < 2 && found == 0; ++probe) {
      MPI_Iprobe(source, static_cast<int>(channel), MPI_COMM_WORLD, &found, &status);
    }
    if (found == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    std::string bytes(static_cast<std::size_t>(size), '\0');
    complete([&](MPI_Request* request) {
      MPI_Irecv(bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD, request);
    });
    return bytes;
  }

  std::string await(int from, Channel channel) override {
    std::optional<std::string> bytes;
    sleep_until([&] { return (bytes = poll(from, channel)).has_value(); });
    return std::move(*bytes);
  }

  void await_delivery(std::size_t allowed, Channel channel, const Take& take) override {
    take_until(channel, take, [&] { return undelivered() <= allowed; });
  }

  void drain(Channel channel, const Take& take) override {
    await_delivery(0, channel, take);
    MPI_Request everyone = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &everyone);
    take_until(channel, take, [&] { return is_complete(everyone); });
  }

  int minimum(int value) override {
    int least = 0;
    complete(
        [&](MPI_Request* request) { MPI_Iallreduce(&value, &least, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, request); });
    return least;
  }

  std::string broadcast(int from, std::string bytes) override {
    std::uint64_t size = bytes.size();
    complete([&](MPI_Request* request) { MPI_Ibcast(&size, 1, MPI_UINT64_T, from, MPI_COMM_WORLD, request); });
    bytes.resize(size);
    broadcast_bytes(bytes.data(), size, from, MPI_COMM_WORLD);
    return bytes;
  }

  std::vector<std::string> gather(const std::string& bytes) override {
    const int size = checked_count(bytes.size());
    std::string all(rank_ == 0 ? bytes.size() * ranks_ : 0, '\0');
    complete([&](MPI_Request* request) {
      MPI_Igather(bytes.data(), size, MPI_BYTE, all.data(), size, MPI_BYTE, 0, MPI_COMM_WORLD, request);
    });
    std::vector<std::string> each;
    for (std::size_t at = 0; at < all.size(); at += bytes.size()) each.push_back(all.substr(at, bytes.size()));
    return each;
  }

  SharedBytes share(std::span<const std::string_view> pieces) override {
    constexpr std::size_t kAlignment = 64;
    std::vector<std::uint64_t> sizes;
    for (const std::string_view piece : pieces) sizes.push_back(piece.size());
    MPI_Bcast(sizes.data(), checked_count(sizes.size()), MPI_UINT64_T, 0, MPI_COMM_WORLD);
    const auto padded = [](std::size_t size) { return (size / kAlignment + 1) * kAlignment; };
    std::size_t total = kAlignment;
    for (const std::uint64_t size : sizes) total += padded(size);

    SharedBytes shared;
    const bool windowed = minimum(fits_in_shared_memory(total) ? 1 : 0) == 1;
    char* at = windowed ? allocate_window(total) : static_cast<char*>(::operator new(total));
    if (!windowed) shared.owner = std::shared_ptr<void>(at, [](void* memory) { ::operator delete(memory); });
    at += -reinterpret_cast<std::uintptr_t>(at) % kAlignment;
    char* const start = at;
    for (std::size_t i = 0; i < sizes.size(); at += padded(sizes[i++])) {
      if (rank_ == 0) std::ranges::copy(pieces[i], at);
      shared.pieces.emplace_back(at, sizes[i]);
    }

    MPI_Comm writers = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, !windowed || rank_on_node_ == 0 ? 0 : MPI_UNDEFINED, rank_, &writers);
    if (writers != MPI_COMM_NULL) {
      broadcast_bytes(start, total - kAlignment, 0, writers);
      MPI_Comm_free(&writers);
    }
    if (windowed) MPI_Win_fence(0, windows_.back());
    return shared;
  }

 private:
  template <class Done>
  void take_until(Channel channel, const Take& take, Done done) {
    // After each message it looks often again.
    for (bool is_done = false; !is_done;) {
      sleep_until([&] {
        const std::optional<std::string> bytes = poll(kAnyRank, channel);
        if (bytes) take(*bytes);
        return bytes || (is_done = done());
      });
    }
  }

  struct Posted {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  std::size_t undelivered() {
    for (auto posted = posted_.begin(); posted != posted_.end();) {
      posted = is_complete(posted->request) ? posted_.erase(posted) : std::next(posted);
    }
    return posted_.size();
  }

  /// Freeing a window is collective, so it lasts as long as the transport.
  char* allocate_window(std::size_t size) {
    char* start = nullptr;
    MPI_Aint own_size = rank_on_node_ == 0 ? static_cast<MPI_Aint>(size) : 0;
    int unit = 1;
    MPI_Win& window = windows_.emplace_back();
    MPI_Win_allocate_shared(own_size, unit, MPI_INFO_NULL, node_, &start, &window);
    MPI_Win_shared_query(window, 0, &own_size, &unit, &start);
    MPI_Win_fence(0, window);
    return start;
  }

  int rank_ = 0;
  int ranks_ = 1;
  int rank_on_node_ = 0;
  int ranks_on_node_ = 1;
  MPI_Comm node_ = MPI_COMM_NULL;
  std::list<Posted> posted_;
  std::vector<MPI_Win> windows_;
};

}  // namespace

bool launched_by_mpi() {
  // SLURM_PROCID is no sign: plain batch scripts have it too.
  const auto names = {"PMIX_RANK", "PMI_RANK", "OMPI_COMM_WORLD_SIZE"};
  return std::ranges::any_of(names, [](const char* name) { return std::getenv(name) != nullptr; });
}

std::unique_ptr<Transport> connect_by_mpi() { return std::make_unique<MpiTransport>(); }

std::string mpi_version() {
  char text[MPI_MAX_LIBRARY_VERSION_STRING] = {};
  int size = 0;
  MPI_Get_library_version(text, &size);
  return {text, std::strcspn(text, ",\n")};
}

}  // namespace adit
