#include "adit/engine/output/runs.hpp"

#include <algorithm>
#include <cerrno>

#include "adit/base/checksum.hpp"

namespace adit {
namespace {

// A run's checksum chains over pieces of this size, so it is part of the checkpoint format.
constexpr std::size_t kPieceSize = std::size_t{1} << 18;

std::uint64_t big_endian_word(std::string_view key, std::size_t from) {
  std::uint64_t word = 0;
  if (from < key.size()) std::memcpy(&word, key.data() + from, std::min(sizeof word, key.size() - from));
  return __builtin_bswap64(word);
}

std::array<std::uint64_t, 2> prefix_of(std::string_view key, std::size_t from) {
  return {big_endian_word(key, from), big_endian_word(key, from + sizeof(std::uint64_t))};
}

void add_sample(std::vector<KeySample>& samples, Record record, std::uint64_t size) {
  constexpr std::uint64_t kMostSamples = 1024;
  // Samples take memory, so a small run has few.
  if (samples.empty() ||
      samples.back().bytes > std::max(size / kMostSamples, std::min<std::uint64_t>(size / 16, 1 << 14)))
    samples.push_back({std::string(record.key())});
  samples.back().bytes += record.size();
}

class RunReader : public RecordStream {
 public:
  RunReader(RunSource source, const Run& run, std::size_t buffer_size, KeyRange range)
      : source_(std::move(source)),
        range_(std::move(range)),
        offset_(run.offset),
        unread_(run.size),
        buffer_size_(buffer_size) {
    for (std::size_t i = 1; i < run.samples.size() && run.samples[i].key <= range_.first; ++i) {
      offset_ += run.samples[i - 1].bytes;
      unread_ -= run.samples[i - 1].bytes;
    }
  }

  Record next() override {
    while (at_ < buffer_.size() || unread_ > 0) {
      fill(Record::kHeaderSize);
      fill(Record(buffer_.data() + at_).size());
      const Record record(buffer_.data() + at_);
      if (range_.end && record.key() >= *range_.end) break;
      at_ += record.size();
      if (!range_.first.empty() && record.key() < range_.first) continue;
      range_.first.clear();
      return record;
    }
    return {};
  }

 private:
  void fill(std::size_t wanted) {
    const std::size_t held = buffer_.size() - at_;
    if (held >= wanted) return;
    if (wanted - held > unread_) throw SystemError("read " + source_.path, EIO);
    const std::size_t more = std::min<std::uint64_t>(unread_, std::max(wanted, buffer_size_) - held);
    buffer_.erase(0, at_);
    buffer_.resize(held + more);
    source_.read_at(offset_, buffer_.data() + held, more);
    at_ = 0;
    offset_ += more;
    unread_ -= more;
  }

  RunSource source_;
  KeyRange range_;
  std::uint64_t offset_;
  std::uint64_t unread_;
  std::size_t buffer_size_;
  std::string buffer_;
  std::size_t at_ = 0;
};

}  // namespace

class RecordBuffer::Stream : public RecordStream {
 public:
  explicit Stream(std::span<const Entry> index) : index_(index) {}

  Record next() override {
    constexpr std::size_t kAhead = 6;
    if (at_ + kAhead < index_.size()) index_[at_ + kAhead].record.prefetch();
    return at_ < index_.size() ? index_[at_++].record : Record();
  }

 private:
  std::span<const Entry> index_;
  std::size_t at_ = 0;
};

void RecordBuffer::append(std::string_view records) {
  record_bytes_ += records.size();
  while (!records.empty()) {
    const std::string_view bytes = Record(records.data()).bytes();
    records.remove_prefix(bytes.size());
    if (blocks_.empty() || blocks_.back().room() < bytes.size()) {
      const bool many = record_bytes_ >= kHugePage;
      blocks_.emplace_back(std::max(many ? kHugePage : kPieceSize, bytes.size()));
    }
    const Record record(blocks_.back().append(bytes));
    index_.push_back({prefix_of(record.key(), 0), record});
  }
}

void RecordBuffer::sort() { sort_from(index_, 0); }

/// Keys often share long starts. So each tie is settled by the next bytes, which are read once for each record.
void RecordBuffer::sort_from(std::span<Entry> entries, std::size_t offset) {
  constexpr std::size_t kFew = 4;
  constexpr std::size_t kMostOffset = 256;
  std::ranges::sort(entries, {},
                    [](const Entry& entry) { return __uint128_t{entry.prefix[0]} << 64 | entry.prefix[1]; });
  for (auto first = entries.begin(); first != entries.end();) {
    const Prefix prefix = first->prefix;
    const std::span tied(
        first, std::find_if(first, entries.end(), [&](const Entry& entry) { return entry.prefix != prefix; }));
    first += static_cast<std::ptrdiff_t>(tied.size());
    if (tied.size() <= kFew || offset >= kMostOffset) {
      std::ranges::sort(tied, {}, [](const Entry& entry) { return entry.record.key(); });
      continue;
    }
    for (Entry& entry : tied) entry.prefix = prefix_of(entry.record.key(), offset + sizeof prefix);
    sort_from(tied, offset + sizeof prefix);
    for (Entry& entry : tied) entry.prefix = prefix;
  }
}

void RecordBuffer::keep_first(std::uint64_t most, const std::function<bool(std::string_view)>& passes) {
  const std::size_t dropped = std::erase_if(index_, [&](const Entry& entry) { return !passes(entry.record.key()); });
  if (dropped == 0 && index_.size() <= most) return;
  if (index_.size() > most) sort();
  RecordBuffer kept;
  for (const Entry& entry : std::span(index_).first(std::min<std::uint64_t>(most, index_.size())))
    kept.append(entry.record.bytes());
  *this = std::move(kept);
}

std::unique_ptr<RecordStream> RecordBuffer::stream(const KeyRange& range) const {
  const auto place_of = [&](std::string_view key) {
    return std::ranges::lower_bound(index_, key, {}, [](const Entry& entry) { return entry.record.key(); });
  };
  return std::make_unique<Stream>(std::span(place_of(range.first), range.end ? place_of(*range.end) : index_.end()));
}

Run RunFile::write(RecordStream& sorted, std::uint64_t size) {
  Run run{.file = name_, .size = size};
  {
    const std::lock_guard lock(mutex_);
    if (file_.descriptor() < 0) file_ = name_.empty() ? File::scratch(folder_) : File::create(folder_ + "/" + name_);
    run.offset = size_;
    size_ += run.size;
  }
  std::string piece;
  std::uint64_t offset = run.offset;
  const auto flush = [&] {
    file_.write_at(offset, piece);
    run.checksum = checksum(piece, run.checksum);
    offset += piece.size();
    piece.clear();
  };
  while (const Record record = sorted.next()) {
    run.largest_record = std::max<std::uint64_t>(run.largest_record, record.size());
    add_sample(run.samples, record, size);
    for (std::string_view bytes = record.bytes(); !bytes.empty();) {
      const std::size_t room = std::min(bytes.size(), kPieceSize - piece.size());
      piece += bytes.substr(0, room);
      bytes.remove_prefix(room);
      if (piece.size() == kPieceSize) flush();
    }
  }
  if (!piece.empty()) flush();
  return run;
}

void RunFile::sync() {
  if (file_.descriptor() >= 0) file_.sync();
}

std::unique_ptr<RecordStream> read_run(RunSource source, const Run& run, std::size_t buffer_size,
                                       const KeyRange& range) {
  return std::make_unique<RunReader>(std::move(source), run, buffer_size, range);
}

std::vector<KeySample> take_samples(RecordStream& sorted, std::uint64_t size) {
  std::vector<KeySample> samples;
  while (const Record record = sorted.next()) add_sample(samples, record, size);
  return samples;
}

bool is_intact(const File& file, const Run& run) {
  if (run.offset > file.size() || run.size > file.size() - run.offset) return false;
  std::string piece;
  std::uint64_t sum = 0;
  for (std::uint64_t done = 0; done < run.size; done += piece.size()) {
    piece.resize(std::min<std::uint64_t>(kPieceSize, run.size - done));
    file.read_at(run.offset + done, piece.data(), piece.size());
    sum = checksum(piece, sum);
  }
  return sum == run.checksum;
}

}  // namespace adit
