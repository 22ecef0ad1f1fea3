#pragma once

#include <atomic>
#include <deque>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "adit/engine/output/merge.hpp"
#include "adit/engine/output/runs.hpp"
#include "adit/engine/rounds/rounds.hpp"

namespace adit {

/// The patterns that one rank holds: a buffer a thread, spilled as a sorted run whenever it outgrows its share.
class Results {
 public:
  /// Runs go to `folder`/`file_name`, or to a temporary file there if the name is empty.
  Results(std::size_t threads, std::size_t memory, const std::string& folder, const std::string& file_name);

  /// Takes over a run of an earlier attempt. False if it is missing or damaged.
  bool adopt(const Run& run);
  /// From now on, drops the records that `state` rules out, and all but the first `most` of the others.
  void sift(const RoundsState& state, std::uint64_t most);
  /// Only `thread` itself may call this. `bound` is that of the round in hand.
  void add(std::size_t thread, std::string_view records, Grade bound);

  /// True once, after the first spill for want of memory.
  bool take_news_of_spill() { return has_spilled_ && !std::exchange(is_spill_known_, true); }

  // The rest needs the threads to be at rest.
  [[nodiscard]] std::uint64_t bytes() const;
  /// Puts everything on disk, durably, in few runs.
  std::vector<Run> flush();
  /// Leaves half of the memory or more free.
  void make_room();
  /// Sorts, after the last `add`, so that this many threads can read at once.
  void seal(std::size_t readers);

  // After `seal`.
  /// Call it before reading any range but the whole.
  std::vector<KeySample> samples();
  [[nodiscard]] Streams streams(const KeyRange& range = {}) const;

 private:
  struct alignas(64) Share : RecordBuffer {
    std::size_t sifted_bytes = 0;
    std::exception_ptr failure;
  };

  struct Source {
    Run run;
    RunSource from;
  };

  void spill(RecordBuffer& buffer);
  /// The buffers and the smallest runs become one run.
  void gather_small_runs();
  [[nodiscard]] RunSource source_of(const Run& run) const;

  const RoundsState* state_ = nullptr;
  std::uint64_t most_ = UINT64_MAX;
  std::size_t memory_;
  std::string folder_;
  std::vector<Share> buffers_;
  RunFile own_file_;
  RunFile merged_file_;
  /// The first few.
  std::map<std::string, File> adopted_files_;
  std::mutex runs_mutex_;
  std::vector<Run> runs_;
  std::deque<Source> sources_;
  std::size_t read_buffer_ = 0;
  std::atomic<bool> has_spilled_{false};
  bool is_spill_known_ = false;
};

}  // namespace adit
