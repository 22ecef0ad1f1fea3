#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "adit/base/files.hpp"
#include "adit/engine/output/block.hpp"
#include "adit/engine/output/key_ranges.hpp"
#include "adit/engine/output/record.hpp"

namespace adit {

/// Sorted records, somewhere in a file.
struct Run {
  /// A name within the checkpoint's folder; empty for a temporary file.
  std::string file;
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
  std::uint64_t checksum = 0;
  std::uint64_t largest_record = 0;
  /// Its index. It is not saved, so a run of an earlier attempt has none until it is needed.
  std::vector<KeySample> samples;
};

/// Unsorted records in memory.
class RecordBuffer {
 public:
  void append(std::string_view records);
  void sort();
  /// Keeps the first `most`, in key order, of the records whose keys pass.
  void keep_first(std::uint64_t most, const std::function<bool(std::string_view)>& passes);
  void clear() { *this = {}; }
  [[nodiscard]] std::size_t record_bytes() const { return record_bytes_; }
  /// With the index, at the moment when it grows.
  [[nodiscard]] std::size_t memory() const { return record_bytes_ + 3 * index_.size() * sizeof(Entry); }
  /// In the order of the last `sort`.
  [[nodiscard]] std::unique_ptr<RecordStream> stream(const KeyRange& range = {}) const;

 private:
  using Prefix = std::array<std::uint64_t, 2>;
  struct Entry {
    /// The key's first bytes, so that most comparisons miss no cache line.
    Prefix prefix;
    Record record;
  };
  class Stream;

  /// The entries' keys agree before `offset`, and their prefixes begin there.
  static void sort_from(std::span<Entry> entries, std::size_t offset);

  std::vector<Block> blocks_;
  std::vector<Entry> index_;
  std::size_t record_bytes_ = 0;
};

/// An append-only file of runs, made on first use. Any thread may write.
class RunFile {
 public:
  /// An empty `name` makes it temporary.
  RunFile(std::string folder, std::string name) : folder_(std::move(folder)), name_(std::move(name)) {}

  /// `size` is the bytes of all the records.
  Run write(RecordStream& sorted, std::uint64_t size);
  void sync();
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const File& file() const { return file_; }

 private:
  std::string folder_;
  std::string name_;
  std::mutex mutex_;
  File file_;
  std::uint64_t size_ = 0;
};

/// Where a run is read from: an open file, or else one that is opened for each read, as a process may keep few open.
struct RunSource {
  void read_at(std::uint64_t offset, char* into, std::size_t size) const {
    file != nullptr ? file->read_at(offset, into, size) : File::open(path).read_at(offset, into, size);
  }

  const File* file = nullptr;
  std::string path;
};

/// A range needs the run's samples.
std::unique_ptr<RecordStream> read_run(RunSource source, const Run& run, std::size_t buffer_size,
                                       const KeyRange& range = {});
/// `size` is the bytes of all the records.
std::vector<KeySample> take_samples(RecordStream& sorted, std::uint64_t size);
bool is_intact(const File& file, const Run& run);

}  // namespace adit
