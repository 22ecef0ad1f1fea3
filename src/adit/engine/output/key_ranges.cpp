#include "adit/engine/output/key_ranges.hpp"

#include <algorithm>

#include "adit/base/bytes.hpp"

namespace adit {

std::vector<KeySample> thinned(std::vector<KeySample> samples, std::size_t count, double phase) {
  if (samples.empty()) return std::vector<KeySample>(count);
  std::ranges::sort(samples, {}, &KeySample::key);
  std::uint64_t total = 0;
  for (const KeySample& sample : samples) total += sample.bytes;
  std::vector<KeySample> kept;
  std::uint64_t passed = 0;
  for (auto sample = samples.begin(); kept.size() < count;) {
    const double place =
        (static_cast<double>(kept.size()) + phase) / static_cast<double>(count) * static_cast<double>(total);
    while (sample + 1 != samples.end() && static_cast<double>(passed + sample->bytes) <= place)
      passed += (sample++)->bytes;
    kept.push_back({sample->key, (total + kept.size()) / count});
  }
  return kept;
}

std::vector<KeyRange> ranges_between(const std::vector<KeySample>& cuts) {
  std::vector<KeyRange> ranges(cuts.size());
  for (std::size_t i = 1; i < cuts.size(); ++i) ranges[i - 1].end = ranges[i].first = cuts[i].key;
  return ranges;
}

std::string samples_as_bytes(const std::vector<KeySample>& samples) {
  std::string bytes;
  for (const KeySample& sample : samples) append_sized(bytes, sample.key), append_ascending(bytes, sample.bytes);
  return bytes;
}

std::vector<KeySample> samples_from_bytes(std::string_view bytes) {
  std::vector<KeySample> samples;
  while (!bytes.empty()) samples.push_back({std::string(take_sized(bytes)), take_ascending(bytes)});
  return samples;
}

}  // namespace adit
