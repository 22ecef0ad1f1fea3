#pragma once

// What a miner owes the engine, and what it gets back. Stealing, checkpoints and resuming all rest on one rule:
// a task is a short description, and running it has no effect but its children and its patterns.

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "adit/engine/ranking.hpp"

namespace adit {

/// A task's part in a fork. Member 0 is the continuation, which waits until each other member has become its answer.
struct Fork {
  /// Modulo the number of ranks, it is the rank where the members gather.
  std::uint64_t id = 0;
  /// Zero for a task that is in no fork.
  std::uint32_t members = 0;
  std::uint32_t member = 0;
  bool is_waiting = false;
};

struct Task {
  /// Where in the search tree this is, in the miner's own words. It is what travels and what checkpoints hold.
  std::vector<std::uint32_t> place;
  /// Shallow tasks tend to hold the most work, so they are stolen first.
  std::uint32_t depth = 0;
  /// Heavy state shared with siblings. It never leaves the process: see Worker::rebuild.
  std::shared_ptr<const void> cache;
  /// The engine's. A continuation that waits has an `outer` fork if it has taken the place of one of that fork's parts.
  Fork fork;
  Fork outer;
};

/// What the engine asks of the running tasks of a process.
struct Requests {
  std::atomic<bool> hungry{false};
  std::atomic<bool> wind_up{false};
  std::atomic<bool> cancel{false};
  /// How many more patterns are wanted.
  std::atomic<std::int64_t> allowance{INT64_MAX};

  /// The threads of all ranks. Zero if long steps must never pause.
  std::size_t workers = 0;
  /// Tasks then split as if others were always waiting, so that their tree can be replayed on a large cluster.
  bool is_recorded = false;
  Round round;
  /// The worst grade that is still wanted. `rises` counts its changes, so that tasks seldom take the lock.
  mutable std::mutex bound_mutex;
  Grade bound = kBelowAll;
  std::atomic<std::uint64_t> rises{0};
};

/// The longest step in hand, for the progress line.
struct HoldUp {
  double slices = 0;
  std::string text;
};

/// Unwinds a task that has to stop. The task stays open, and what it did is forgotten.
struct Cancelled {};

/// One run of one task. Its children and patterns take effect together, when it returns.
class Context {
 public:
  using Clock = std::chrono::steady_clock;

  Context(const Requests& requests, bool keep_patterns, std::chrono::nanoseconds slice)
      : requests_(requests), keep_patterns_(keep_patterns), slice_(slice) {}

  void spawn(Task child) { children_.push_back(std::move(child)); }

  /// Spawns `parts`, and then `continuation`, with their answers added to its place, each after its length. A part
  /// spawns nothing. It calls `answer`, or else forks once, and leaves the answer to that continuation.
  void fork(Task continuation, std::vector<std::vector<std::uint32_t>> parts);
  void answer(std::vector<std::uint32_t> words) { answer_ = std::move(words); }

  /// Counts a pattern. They are written in the byte order of their keys, which must differ; in a ranked run, by their
  /// grades first.
  void emit(std::string_view key, std::string_view value, Grade grade = {});
  /// For the miner's filter. It does not count as a pattern.
  void emit_part(std::string_view key, std::string_view value, Grade grade = {});
  /// When false, call `count` in place of `emit` and save the cost of packing.
  [[nodiscard]] bool keeps(Grade grade = {}) const {
    return keep_patterns_ && round().settled < grade && grade <= bound_;
  }
  void count(Grade grade = {}) {
    ++patterns_;
    if (is_ranked()) grades_.push_back(grade);
  }

  [[nodiscard]] const Round& round() const { return requests_.round; }
  [[nodiscard]] bool is_ranked() const { return round().type != Round::Type::plain; }
  /// The least score still wanted of a pattern of this size, or zero. It may rise at each `should_split`.
  [[nodiscard]] std::uint64_t floor(std::uint64_t size = 0) const {
    return bound_.score + (size > bound_.size ? 1 : 0);
  }
  /// Leaves out a subtree that is beyond the round's size or effort. `best` bounds what it holds, and has a size.
  /// Other tasks go on below it, which shows the next round where to begin.
  void skip(Grade best) {
    skipped_ = std::min(skipped_, best);
    bound_ = std::min(bound_, {best.score, best.size - 1});
  }

  /// Ask between subtrees. Once true it stays true: spawn what is left instead of recursing into it, and return.
  bool should_split();
  /// Ask inside one long step. If true, spawn its state as a task, so that it can be shared and saved.
  [[nodiscard]] bool should_pause() const;
  /// For a task that cannot save a long step, which then runs to its end or is cancelled.
  void forbid_pauses() { may_pause_ = false; }
  /// Whether the task has run for this many slices, or the run is stopping.
  [[nodiscard]] bool has_run_for(double slices) const;
  /// Whether a thread or a rank is known to be idle.
  [[nodiscard]] bool is_awaited() const {
    return requests_.is_recorded || (workers() > 1 && requests_.hungry.load(std::memory_order_relaxed));
  }
  [[nodiscard]] double slices_run() const;
  [[nodiscard]] std::size_t workers() const { return requests_.workers; }
  /// As in tests: every chance to split is to be taken.
  [[nodiscard]] bool splits_always() const { return slice_.count() == 0; }
  /// Tells the user what one long step is, and how to avoid it.
  void report_hold_up(double slices, std::string text) { hold_up_ = {slices, std::move(text)}; }
  /// Call at least every few milliseconds inside long steps, from any thread.
  void check_cancelled() const {
    if (requests_.cancel.load(std::memory_order_relaxed)) throw Cancelled{};
  }

  // For the engine.
  /// Unless the run stops, the task then works for `unsplit` before it gives any of its work away.
  void restart(Clock::duration unsplit = {});
  std::vector<Task>& children() { return children_; }
  std::vector<std::uint32_t>& given_answer() { return answer_; }
  HoldUp& hold_up() { return hold_up_; }
  [[nodiscard]] std::string_view records() const { return records_; }
  [[nodiscard]] std::uint64_t patterns() const { return patterns_; }
  [[nodiscard]] const std::vector<Grade>& grades() const { return grades_; }
  [[nodiscard]] Grade skipped() const { return skipped_; }
  [[nodiscard]] Grade bound() const { return bound_; }

 private:
  void take_bound();

  const Requests& requests_;
  bool keep_patterns_;
  std::chrono::nanoseconds slice_;
  Clock::time_point start_ = Clock::now();
  Clock::duration unsplit_{};
  bool splitting_ = false;
  bool may_pause_ = true;
  std::vector<Task> children_;
  std::vector<std::uint32_t> answer_;
  HoldUp hold_up_;
  std::string records_;
  std::uint64_t patterns_ = 0;
  std::vector<Grade> grades_;
  Grade skipped_ = kBelowAll;
  Grade bound_ = kBelowAll;
  std::uint64_t rises_seen_ = 0;
};

/// One thread's share of a miner, with its scratch space.
class Worker {
 public:
  virtual ~Worker() = default;
  /// Makes the cache of a task that has none: a root, or one that was stolen or resumed.
  virtual std::shared_ptr<const void> rebuild(const Task& /*task*/, Context& /*context*/) { return nullptr; }
  /// Must do some of the task's work before it splits, or the search would never advance.
  virtual void expand(const Task& task, Context& context) = 0;
};

/// Where the merged records go.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void add_pattern(std::string_view record) = 0;
  /// Continues the last pattern.
  virtual void add_part(std::string_view record) { add_pattern(record); }
  /// After the last record.
  virtual void flush() {}
};

/// A miner's last word, for what no one task can decide: dropping redundant patterns, or joining parts.
class Filter {
 public:
  virtual ~Filter() = default;
  /// The start of a key. Records that share it go to one filter, when several share the work.
  [[nodiscard]] virtual std::string_view group_of(std::string_view key) const = 0;
  /// Called first, if the search has ended and so no record is missing.
  virtual void assume_complete() {}
  /// In key order.
  virtual void take(std::string_view key, std::string_view value, Sink& sink) = 0;
  virtual void finish(Sink& /*sink*/) {}
};

/// Shares out `count` pieces of set-up among the threads of all ranks, and gives all their results. A piece calls
/// `heed` every few milliseconds. If the run is to stop, it throws Cancelled on every rank.
using SetUpPiece = std::function<std::string(std::size_t index, const std::function<void()>& heed)>;
using Spread = std::function<std::vector<std::string>(std::size_t count, const SetUpPiece&)>;

class Miner {
 public:
  virtual ~Miner() = default;
  /// The same list on every rank.
  [[nodiscard]] virtual std::vector<Task> roots() const = 0;
  [[nodiscard]] virtual std::unique_ptr<Worker> make_worker() const = 0;
  /// Replaces those of a checkpoint's tasks that only an earlier release could run.
  virtual void migrate(std::vector<Task>& /*tasks*/) const {}
  /// Null if the tasks decide everything themselves.
  [[nodiscard]] virtual std::unique_ptr<Filter> make_filter(bool /*keeps_patterns*/) const { return nullptr; }

  /// Whether its records are parts of sums. One filter then gets them all, and none after a stop, as a part of a count
  /// would be a wrong one.
  [[nodiscard]] virtual bool is_one_sum() const { return false; }

  // Lessons are facts that were dear to find, and spare other tasks work. They reach other ranks soon, and later
  // attempts, but any may be lost. These are called while tasks run.
  [[nodiscard]] virtual std::vector<std::string> take_lessons() const { return {}; }
  virtual void learn(std::string_view /*lesson*/) const {}

  // For ranked runs.
  [[nodiscard]] virtual Ranking ranking() const { return {}; }
  /// Called on every rank before a round's roots and workers are made. No worker outlives its round. If it is
  /// cancelled, there must still be roots.
  virtual void begin_round(const Round& /*round*/, const Spread& /*spread*/) {}
};

}  // namespace adit
