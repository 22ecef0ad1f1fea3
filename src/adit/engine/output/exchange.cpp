#include "adit/engine/output/exchange.hpp"

#include "adit/engine/cluster/message.hpp"

namespace adit {
namespace {

class Exchange {
 public:
  Exchange(Cluster& cluster, Results& received, std::size_t threads)
      : transport_(cluster.transport()), received_(received), threads_(threads) {}

  /// To the ranks [begin, end).
  void send(const Results& own, const std::vector<KeyRange>& ranges, std::size_t begin, std::size_t end) {
    if (begin == end) return;
    const Streams streams = own.streams({ranges[begin].first, ranges[end - 1].end});
    std::vector<Record> heads;
    for (const auto& stream : streams) heads.push_back(stream->next());
    for (std::size_t rank = begin; rank < end; ++rank) {
      const std::optional<std::string>& limit = ranges[rank].end;
      for (std::size_t i = 0; i < streams.size(); ++i) {
        for (Record& head = heads[i]; head && (!limit || head.key() < *limit); head = streams[i]->next()) {
          if ((block_ += head.bytes()).size() >= RankTree::kBlockSize) post(static_cast<int>(rank));
        }
      }
      post(static_cast<int>(rank));
    }
  }

  void finish() {
    transport_.drain(Channel::merge, take_);
    if (error) std::rethrow_exception(error);
  }

  /// Whatever happens, the other ranks must not be left waiting.
  std::exception_ptr error;

 private:
  void post(int rank) {
    constexpr std::size_t kBlocksInFlight = 32;
    if (block_.empty()) return;
    rank == transport_.rank() ? take_(block_) : transport_.post(rank, Channel::merge, block_);
    block_.clear();
    transport_.await_delivery(kBlocksInFlight, Channel::merge, take_);
  }

  Transport& transport_;
  Results& received_;
  std::size_t threads_;
  std::size_t turn_ = 0;
  std::string block_;
  Transport::Take take_ = [this](std::string_view records) {
    try {
      if (!error) received_.add(turn_++ % threads_, records, kBelowAll);
    } catch (...) {
      error = std::current_exception();
    }
  };
};

}  // namespace

void exchange_records(Cluster& cluster, const Results& own, const std::vector<KeyRange>& ranges, Results& received,
                      std::size_t threads) {
  cluster.together([&] {
    Exchange exchange(cluster, received, threads);
    // Each starts with its own range, so that they do not all send to one at a time.
    const auto rank = static_cast<std::size_t>(cluster.rank());
    try {
      exchange.send(own, ranges, rank, ranges.size());
      exchange.send(own, ranges, 0, rank);
    } catch (...) {
      exchange.error = std::current_exception();
    }
    exchange.finish();
  });
}

}  // namespace adit
