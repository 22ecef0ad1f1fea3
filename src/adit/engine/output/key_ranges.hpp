#pragma once

// Cuts records into ranges of keys with about equal bytes, from samples: the first half of a sample sort.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace adit {

struct KeyRange {
  std::string first;
  /// None for the last range.
  std::optional<std::string> end;
};

/// A record's key, and the bytes from it up to the next sample of its sequence.
struct KeySample {
  std::string key;
  std::uint64_t bytes = 0;
};

/// `count` samples that stand for all. `phase`, from 0 to 1, says where in its share each one lies.
std::vector<KeySample> thinned(std::vector<KeySample> samples, std::size_t count, double phase);

/// `cuts` are ascending, and each starts a range but the first.
std::vector<KeyRange> ranges_between(const std::vector<KeySample>& cuts);

std::string samples_as_bytes(const std::vector<KeySample>& samples);
std::vector<KeySample> samples_from_bytes(std::string_view bytes);

}  // namespace adit
