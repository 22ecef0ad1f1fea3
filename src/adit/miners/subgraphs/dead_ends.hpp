#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace adit::subgraphs {

/// The states from which one search has failed. A hash finds them, and their words prove them equal.
class DeadEnds {
 public:
  [[nodiscard]] bool empty() const { return starts_.empty(); }
  void clear() {
    if (!empty()) *this = {};
  }

  /// `state` is called only if the hash is known.
  template <class State>
  [[nodiscard]] bool has(std::uint64_t hash, State state) const {
    const auto found = starts_.find(hash);
    if (found == starts_.end()) return false;
    const std::uint32_t* const start = &words_[found->second];
    return std::ranges::equal(std::span(start + 1, *start), state());
  }

  void add(std::uint64_t hash, std::span<const std::uint32_t> state) {
    constexpr std::size_t kMostWords = 1 << 20;
    if (words_.size() > kMostWords) clear();
    if (!starts_.emplace(hash, words_.size()).second) return;
    words_.push_back(static_cast<std::uint32_t>(state.size()));
    words_.insert(words_.end(), state.begin(), state.end());
  }

 private:
  std::unordered_map<std::uint64_t, std::size_t> starts_;
  /// Each state after its length.
  std::vector<std::uint32_t> words_;
};

}  // namespace adit::subgraphs
