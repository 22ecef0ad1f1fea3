#include <algorithm>
#include <climits>
#include <list>

#include "adit/engine/cluster/transport.hpp"
#include "adit/engine/mpi/heartbeat.hpp"
#include "adit/engine/mpi/mpi_calls.hpp"
#include "adit/engine/mpi/node_memory.hpp"

namespace adit {
namespace mpi {
namespace {

int checked_count(std::size_t size) {
  if (size > INT_MAX) abort_run("a message between ranks is over 2 GB, which MPI cannot send; use more ranks");
  return static_cast<int>(size);
}

class MpiTransport : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    abort_at_errors();
    if (provided < MPI_THREAD_FUNNELED) abort_run("this MPI allows no threads; load one that was built with them");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    if (ranks_ > 1 && provided >= MPI_THREAD_SERIALIZED) heartbeat_.emplace(rank_, ranks_);
    call(MPI_Comm_split_type, MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node_);
    call(MPI_Comm_rank, node_, &rank_on_node_);
    call(MPI_Comm_size, node_, &ranks_on_node_);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;

  ~MpiTransport() override {
    complete(MPI_Ibarrier, MPI_COMM_WORLD);
    if (heartbeat_) heartbeat_->finish();
    call(MPI_Comm_free, &node_);
    call(MPI_Finalize);
  }

  void allow_silence(double seconds) override {
    if (heartbeat_) heartbeat_->allow_silence(seconds);
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }
  [[nodiscard]] int ranks_on_node() const override { return ranks_on_node_; }

  void post(int to, Channel channel, std::string bytes) override {
    const int size = checked_count(bytes.size());
    Posted& posted = posted_.emplace_back(Posted{std::move(bytes)});
    // Synchronous, so that completion means receipt: `drain` and the merge's flow control rely on it.
    call(MPI_Issend, posted.bytes.data(), size, MPI_BYTE, to, static_cast<int>(channel), MPI_COMM_WORLD,
         &posted.request);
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
      call(MPI_Iprobe, source, static_cast<int>(channel), MPI_COMM_WORLD, &found, &status);
    }
    if (found == 0) return std::nullopt;
    int size = 0;
    call(MPI_Get_count, &status, MPI_BYTE, &size);
    std::string bytes(static_cast<std::size_t>(size), '\0');
    complete(MPI_Irecv, bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD);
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
    call(MPI_Ibarrier, MPI_COMM_WORLD, &everyone);
    take_until(channel, take, [&] { return is_complete(everyone); });
  }

  int minimum(int value) override { return mpi::minimum(value, MPI_COMM_WORLD); }

  std::string broadcast(int from, std::string bytes) override {
    std::uint64_t size = bytes.size();
    complete(MPI_Ibcast, &size, 1, MPI_UINT64_T, from, MPI_COMM_WORLD);
    bytes.resize(size);
    broadcast_bytes(bytes.data(), size, from, MPI_COMM_WORLD);
    return bytes;
  }

  std::vector<std::string> gather(const std::string& bytes) override {
    const int size = checked_count(bytes.size());
    std::string all(rank_ == 0 ? bytes.size() * ranks_ : 0, '\0');
    complete(MPI_Igather, bytes.data(), size, MPI_BYTE, all.data(), size, MPI_BYTE, 0, MPI_COMM_WORLD);
    std::vector<std::string> each;
    for (std::size_t at = 0; at < all.size(); at += bytes.size()) each.push_back(all.substr(at, bytes.size()));
    return each;
  }

  SharedBytes share(std::span<const std::string_view> pieces) override {
    constexpr std::size_t kAlignment = 64;
    std::vector<std::uint64_t> sizes;
    for (const std::string_view piece : pieces) sizes.push_back(piece.size());
    complete(MPI_Ibcast, sizes.data(), checked_count(sizes.size()), MPI_UINT64_T, 0, MPI_COMM_WORLD);
    const auto padded = [](std::size_t size) { return (size / kAlignment + 1) * kAlignment; };
    std::size_t total = kAlignment;
    for (const std::uint64_t size : sizes) total += padded(size);

    std::shared_ptr<char> memory = ranks_on_node_ > 1 ? allocate_on_node(total, node_) : nullptr;
    const bool is_own = !memory;
    if (is_own)
      memory = {static_cast<char*>(::operator new(total, std::nothrow)), [](char* own) { ::operator delete(own); }};
    // This also lets all come to the split below at once, which would otherwise wait inside MPI.
    if (minimum(memory ? 1 : 0) == 0) throw std::bad_alloc();
    SharedBytes shared{.owner = memory};
    char* at = memory.get() + -reinterpret_cast<std::uintptr_t>(memory.get()) % kAlignment;
    MPI_Comm writers = MPI_COMM_NULL;
    call(MPI_Comm_split, MPI_COMM_WORLD, is_own || rank_on_node_ == 0 ? 0 : MPI_UNDEFINED, rank_, &writers);
    char* const start = at;
    for (std::size_t i = 0; i < sizes.size(); at += padded(sizes[i++])) {
      if (rank_ == 0) std::ranges::copy(pieces[i], at);
      shared.pieces.emplace_back(at, sizes[i]);
    }

    if (writers != MPI_COMM_NULL) {
      broadcast_bytes(start, total - kAlignment, 0, writers);
      call(MPI_Comm_free, &writers);
    }
    complete(MPI_Ibarrier, node_);
    return shared;
  }

  std::shared_ptr<Shelf> open_shelf(std::size_t bytes) override {
    return ranks_on_node_ > 1 ? shelf_on_node(bytes * static_cast<std::size_t>(ranks_on_node_), node_) : nullptr;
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

  int rank_ = 0;
  int ranks_ = 1;
  int rank_on_node_ = 0;
  int ranks_on_node_ = 1;
  MPI_Comm node_ = MPI_COMM_NULL;
  std::list<Posted> posted_;
  std::optional<Heartbeat> heartbeat_;
};

}  // namespace
}  // namespace mpi

std::unique_ptr<Transport> connect_by_mpi(void (*report)(std::string_view)) {
  mpi::report_abort = report;
  return std::make_unique<mpi::MpiTransport>();
}

std::string mpi_version() {
  char text[MPI_MAX_LIBRARY_VERSION_STRING] = {};
  int size = 0;
  MPI_Get_library_version(text, &size);
  // MPICH pads its first line with tabs.
  std::string line(text, std::strcspn(text, ",\n"));
  std::ranges::replace(line, '\t', ' ');
  line.erase(std::unique(line.begin(), line.end(), [](char a, char b) { return a == ' ' && b == ' '; }), line.end());
  return line;
}

}  // namespace adit
