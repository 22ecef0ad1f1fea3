#pragma once

#include <deque>
#include <mutex>

#include "adit/base/stopwatch.hpp"
#include "adit/chance/null_model.hpp"
#include "adit/patterns/result.hpp"
#include "adit/run/mining.hpp"

namespace adit::explore {

using Heed = NullModel::Heed;

/// What an exploration may use. The engine's time limit counts from its start.
struct Means {
  Cluster& cluster;
  EngineSettings engine;
  std::size_t cache_memory = 0;
  double effort = 1;
  /// The most findings.
  std::size_t top = 20;
};

/// Short pieces of work that any thread of any rank may take, in any order.
struct Steps {
  /// What is searched, for the reader.
  std::string_view name;
  std::function<std::string(std::uint32_t step, const Heed&)> take;
  std::vector<std::string> answers;
  /// Whether it has all its answers.
  bool is_done = false;
};

/// What is made by the first step that needs it, so that a rank makes only what it uses.
template <class Value>
class OnDemand {
 public:
  explicit OnDemand(std::function<Value()> make) : make_(std::move(make)) {}

  const Value& operator*() const {
    return std::call_once(once_, [&] { value_.reset(new Value(make_())); }), *value_;
  }
  const Value* operator->() const { return &**this; }

 private:
  std::function<Value()> make_;
  mutable std::once_flag once_;
  mutable std::unique_ptr<const Value> value_;
};

/// Runs the stages of an exploration on the engine. Each has a checkpoint of its own, so a later attempt passes quickly
/// through those that have ended. Every rank must make the same calls.
class Workbench {
 public:
  Workbench(const Graph& source, Means given);

  /// The most shuffles, of a few round numbers, that a level can afford if each costs so much. Zero if they would be
  /// too few for a claim. `usual` is the most at effort 1.
  [[nodiscard]] std::uint32_t shuffles_for(double cost, double usual) const;

  /// For the next `run`.
  const Steps& add(std::string_view name, std::size_t size, decltype(Steps::take) take);
  /// Every rank gets the answers.
  void run();
  /// Only rank 0 gets the `top` patterns. Nothing unless the search ends.
  std::optional<Outcome> mine(std::string_view name, MinerDefinition& miner, const Graph& part,
                              const NameFilter& filter, std::optional<std::uint64_t> top, HeldResult& found);
  /// For small runs that rank 0 makes alone.
  [[nodiscard]] EngineSettings lone_settings() const;

  /// False once the run has been stopped, and then `name` is among the gaps.
  bool may_search(std::string_view name);
  /// For what the effort does not reach.
  void skip(std::string_view name) { note_gap(Gap::effort, name); }
  /// Sentences on what was not searched, each followed by a space. Empty if all was.
  [[nodiscard]] std::string gaps() const;

  const Graph& graph;
  const Means means;
  /// For each level, in steps of about a nanosecond. It depends on the effort and the graph's size alone.
  const double budget;
  /// Of all the stages.
  Outcome outcome;
  /// Of a stage that outgrew the memory.
  std::exception_ptr failure;
  /// The counts that were compared with chance.
  std::uint64_t compared = 0;
  /// Whole sentences on what was done.
  std::vector<std::string> remarks;

 private:
  enum class Gap : std::uint8_t { memory, stop, effort };

  void note_gap(Gap cause, std::string_view name);
  /// Gives the gap that it leaves, if any.
  std::optional<Gap> run_stage(const std::function<Outcome(EngineSettings)>& work);

  Stopwatch clock_;
  std::size_t stages_ = 0;
  std::deque<Steps> steps_;
  std::size_t first_waiting_ = 0;
  std::map<Gap, std::vector<std::string>> gaps_;
};

}  // namespace adit::explore
