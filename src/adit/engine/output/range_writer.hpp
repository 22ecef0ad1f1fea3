#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "adit/base/files.hpp"
#include "adit/engine/contract.hpp"
#include "adit/engine/output/layout.hpp"
#include "adit/engine/output/results.hpp"

namespace adit {

/// Writes one stretch of a file that other threads and nodes write too.
class StretchWriter {
 public:
  /// `direct` is the same file, for the two ends: without it, an NFS client may write back whole pages over those of
  /// its neighbours.
  StretchWriter(File& file, File& direct, std::uint64_t begin, std::uint64_t end)
      : file_(file), direct_(direct), at_(begin), begin_(begin), end_(end) {}

  void write(std::string_view bytes);
  [[nodiscard]] bool is_full() const { return at_ == end_; }

 private:
  File& file_;
  File& direct_;
  std::uint64_t at_;
  std::uint64_t begin_;
  std::uint64_t end_;
};

/// Turns one range of a rank's records into bytes. Its place in the file depends on the sizes of all ranges before it,
/// and its size on the number of its first pattern, so it takes three steps.
class RangeWriter {
 public:
  struct Shared {
    const Results& results;
    const Miner& miner;
    const Layout& layout;
    const std::function<bool()>& is_interrupted;
    /// For compressed frames, until their places are known.
    File scratch;
    std::atomic<std::uint64_t> scratch_size = 0;
  };

  RangeWriter(Shared& shared, KeyRange range) : shared_(shared), range_(std::move(range)) {}

  std::uint64_t count_patterns();
  std::uint64_t measure(std::uint64_t patterns_before);
  void write(StretchWriter out) const;

 private:
  /// Without `in_order`, the patterns may come in any.
  void read(Sink& sink, bool in_order) const;
  void render(const std::function<void(std::string_view)>& take) const;

  Shared& shared_;
  KeyRange range_;
  std::uint64_t patterns_ = 0;
  std::uint64_t text_bytes_ = 0;
  std::uint64_t patterns_before_ = 0;
  /// Offsets in the scratch file, and sizes.
  std::vector<std::pair<std::uint64_t, std::size_t>> frames_;
};

}  // namespace adit
