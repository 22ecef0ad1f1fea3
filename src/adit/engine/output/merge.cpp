#include "adit/engine/output/merge.hpp"

#include <algorithm>
#include <utility>

#include "adit/engine/cluster/message.hpp"

namespace adit {
namespace {

constexpr std::size_t kBlocksInFlight = 4;

class MergedStream : public RecordStream {
 public:
  explicit MergedStream(Streams streams) : streams_(std::move(streams)) {
    for (const auto& stream : streams_) {
      if (const Record first = stream->next()) heads_.push_back({first, stream.get()});
    }
    std::ranges::make_heap(heads_, later);
  }

  Record next() override {
    if (last_taken_ && !heads_.empty()) {
      Head& head = heads_.back();
      head.record = head.stream->next();
      if (head.record) {
        std::ranges::push_heap(heads_, later);
      } else {
        heads_.pop_back();
      }
    }
    if (heads_.empty()) return {};
    std::ranges::pop_heap(heads_, later);
    last_taken_ = true;
    return heads_.back().record;
  }

 private:
  struct Head {
    Record record;
    RecordStream* stream;
  };

  static bool later(const Head& a, const Head& b) { return a.record.key() > b.record.key(); }

  Streams streams_;
  std::vector<Head> heads_;
  bool last_taken_ = false;
};

/// A child's blocks of whole records. An empty block ends them.
class Inflow : public RecordStream {
 public:
  Inflow(Transport& transport, int child) : transport_(transport), child_(child) {}

  Record next() override {
    if (at_ == block_.size() && !receive()) return {};
    const Record record(block_.data() + at_);
    at_ += record.size();
    return record;
  }

  bool receive() {
    if (ended_) return false;
    block_ = transport_.await(child_, Channel::merge);
    at_ = 0;
    ended_ = block_.empty();
    return !ended_;
  }

 private:
  Transport& transport_;
  int child_;
  std::string block_;
  std::size_t at_ = 0;
  bool ended_ = false;
};

void send_up(Transport& transport, RecordStream& records) {
  std::string block;
  const auto send = [&] {
    transport.post(RankTree::parent(transport.rank()), Channel::merge, std::exchange(block, {}));
    transport.await_delivery(kBlocksInFlight);
  };
  while (const Record record = records.next()) {
    block += record.bytes();
    if (block.size() >= RankTree::kBlockSize) send();
  }
  if (!block.empty()) send();
}

}  // namespace

std::shared_ptr<RecordStream> merge_streams(Streams streams) {
  if (streams.size() == 1) return std::move(streams[0]);
  return std::make_unique<MergedStream>(std::move(streams));
}

void merge_across_ranks(Cluster& cluster, const std::function<Streams()>& own_streams,
                        const std::function<void(RecordStream&)>& consume) {
  std::vector<std::shared_ptr<Inflow>> inflows;
  for (const int child : RankTree::children(cluster.rank(), cluster.ranks()))
    inflows.push_back(std::make_shared<Inflow>(cluster.transport(), child));
  std::exception_ptr error;
  try {
    Streams streams = own_streams();
    streams.insert(streams.end(), inflows.begin(), inflows.end());
    const auto merged = merge_streams(std::move(streams));
    cluster.is_root() ? consume(*merged) : send_up(cluster.transport(), *merged);
  } catch (...) {
    error = std::current_exception();
  }
  // Whatever happened, the neighbours in the tree must not be left waiting.
  for (const auto& inflow : inflows) {
    while (inflow->receive()) continue;
  }
  if (!cluster.is_root()) {
    cluster.transport().post(RankTree::parent(cluster.rank()), Channel::merge, {});
    cluster.transport().await_delivery(0);
  }
  cluster.together([&] {
    if (error) std::rethrow_exception(error);
  });
}

}  // namespace adit
