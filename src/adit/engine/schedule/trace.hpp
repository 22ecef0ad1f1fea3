#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "adit/engine/contract.hpp"

namespace adit {

/// What one task cost, in CPU time, and what it caused.
struct TracedTask {
  std::uint32_t depth = 0;
  /// Its children are the tasks [first_child, first_child + children).
  std::uint32_t first_child = 0;
  std::uint32_t children = 0;
  /// Relatives that share a cache have the same number here.
  std::uint32_t cache = 0;
  std::uint32_t place_words = 0;
  std::uint32_t output_bytes = 0;
  float seconds = 0;
  /// What a thief would pay first.
  float rebuild_seconds = 0;
};

/// The task tree of one search by one process, for replay on a simulated cluster. Tasks left open by a stop cost
/// nothing.
struct Trace {
  /// Long steps are shared out as for this many threads.
  static constexpr std::size_t kWorkers = 1024;

  /// `serial` numbers the tasks in the order that they were made.
  void add(std::uint64_t serial, const Task& task, std::uint64_t first_child, Context& context, double seconds,
           double rebuild_seconds);
  [[nodiscard]] double search_seconds() const;

  /// They come first.
  std::uint32_t roots = 0;
  /// Before the search, which more ranks would not shorten; and after it.
  double prepare_seconds = 0;
  double merge_seconds = 0;
  /// Set-up that ranks share out.
  double spread_seconds = 0;
  std::uint64_t spread_pieces = 0;
  /// Of the output. Zero if that is not known.
  std::uint64_t file_bytes = 0;
  /// On the clock, from the start of the search to the end of the merge. It is not saved.
  double elapsed_seconds = 0;
  std::vector<TracedTask> tasks;
  /// For each continuation of a fork: how many of the siblings after it are the parts that it waits for.
  std::map<std::uint32_t, std::uint32_t> forks;
};

/// In the layout of docs/scaling.md. A file has one for each search of a run.
std::string encode_trace(const Trace& trace);
/// Throws InputError unless the file holds whole trees.
std::vector<Trace> read_traces(const std::string& path);

}  // namespace adit
