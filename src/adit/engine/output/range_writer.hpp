#pragma once

#include <atomic>

#include "adit/base/files.hpp"
#include "adit/engine/output/results.hpp"
#include "adit/engine/settings.hpp"

namespace adit {

using FilterMaker = std::function<std::unique_ptr<Filter>()>;

/// Turns one range of a rank's records into bytes. Its place in the file depends on the sizes of all ranges before it,
/// so it holds its bytes until that is known.
class RangeWriter {
 public:
  struct Shared {
    const Results& results;
    const FilterMaker& make_filter;
    const EngineSettings& settings;
    File file;
    /// The same file, for the two ends of this rank's stretch: without it, an NFS client may write back whole pages
    /// over those of its neighbours.
    File direct;
    std::uint64_t begin = 0;
    std::uint64_t end = UINT64_MAX;
    /// What is held goes here, beyond a share of the memory.
    File scratch;
    std::atomic<std::uint64_t> scratch_size = 0;
    std::atomic<std::uint64_t> held_bytes = 0;
  };

  RangeWriter(Shared& shared, KeyRange range) : shared_(shared), range_(std::move(range)) {}

  [[nodiscard]] std::uint64_t count_patterns() const;
  /// Once `offset` is set, which another thread may do meanwhile, this writes as it goes.
  void render();
  /// After both.
  void write_held();

  static constexpr std::uint64_t kUnplaced = UINT64_MAX;
  std::uint64_t patterns_before = 0;
  std::atomic<std::uint64_t> offset = kUnplaced;
  /// After `render`.
  std::uint64_t patterns = 0;
  std::uint64_t bytes = 0;

 private:
  struct Held {
    std::size_t size;
    /// Empty if it is in the scratch file.
    std::string text;
    std::uint64_t scratch_offset = 0;
  };

  /// Returns the number of patterns. Without a sink, they may come in any order.
  std::uint64_t read(Sink* sink) const;
  void take(std::string_view frame);
  void write(std::string_view frame);

  Shared& shared_;
  KeyRange range_;
  std::vector<Held> held_;
  std::uint64_t written_ = 0;
};

}  // namespace adit
