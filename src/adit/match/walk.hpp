#pragma once

#include <functional>

#include "adit/engine/place.hpp"

namespace adit::match {

/// A part of a search: the choice at each level so far, as a place among its candidates, then a range of the next's.
using Path = std::vector<std::uint32_t>;

inline const Path kWholeSearch{0, UINT32_MAX};

/// Goes through a tree of choices, and hands on what is left once its task should split.
class Walk {
 public:
  using Spawn = std::function<void(const Path&)>;

  struct Range {
    std::uint32_t begin;
    std::uint32_t end;
  };

  Walk(Path path, Context& context, Spawn spawn)
      : path_(std::move(path)),
        look_([&context] { return context.check_cancelled(), context.should_split(); }),
        spawn_(std::move(spawn)),
        between_looks_(context.splits_always() ? 0 : kBetweenLooks) {}

  /// One that is never split. `heed` is called now and then, and may throw.
  explicit Walk(std::function<void()> heed) : look_([heed = std::move(heed)] { return heed(), false; }) {}

  /// Begins a level, and gives those of its `count` candidates that are this task's.
  Range enter(std::size_t count) {
    const std::size_t level = chosen_.size();
    const auto all = static_cast<std::uint32_t>(count);
    chosen_.push_back(kNone);
    if (has_arrived_) return {0, all};
    has_arrived_ = level + 2 == path_.size();
    return {path_[level], std::min(all, has_arrived_ ? path_.back() : path_[level] + 1)};
  }

  /// False if the candidates from `at` to `end` have been handed on instead. The first of a level never is.
  bool choose(std::uint32_t at, std::uint32_t end) {
    if (!is_due_ || chosen_.back() == kNone) return chosen_.back() = at, true;
    for_each_part(at, end, [&](std::uint32_t from, std::uint32_t to) {
      Path part = chosen_;
      part.back() = from, part.push_back(to), spawn_(part);
    });
    return false;
  }

  void leave() { chosen_.pop_back(); }

  /// Calls `visit` on each candidate of a level.
  template <class Visit>
  void over(std::size_t count, Visit visit) {
    const auto [begin, end] = enter(count);
    for (std::uint32_t at = begin; at < end && choose(at, end); ++at) visit(at);
    leave();
  }

  /// Tells it of work, in rough nanoseconds, so that it seldom reads the clock.
  void spend(std::size_t effort) {
    if ((effort_ += effort) < between_looks_) return;
    effort_ = 0, is_due_ = look_();
  }

  /// If so both before and after a subtree, all of that was searched.
  [[nodiscard]] bool is_thorough() const { return has_arrived_ && !is_due_; }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr std::size_t kBetweenLooks = 20'000;

  Path path_ = kWholeSearch;
  std::function<bool()> look_;
  Spawn spawn_;
  std::size_t between_looks_ = kBetweenLooks;
  Path chosen_;
  std::size_t effort_ = 0;
  bool has_arrived_ = false;
  bool is_due_ = false;
};

}  // namespace adit::match
