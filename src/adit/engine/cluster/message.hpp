#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/rounds/scoreboard.hpp"

namespace adit {

/// Why a run ends early. Where ranks differ, the later entry wins.
enum class Stop : std::uint8_t { none, max_patterns, time_limit, request, memory, failure };

/// What a wave tells every rank to do.
enum class Order : std::uint8_t {
  work,
  hold,    ///< keep working, but give no task away
  halt,    ///< hold, and stop working
  save,    ///< hold, and send a snapshot up
  finish,  ///< the last wave; it has no reply
};

/// The state of a rank, or the sum over a subtree of ranks.
struct Tally {
  std::uint64_t open_tasks = 0;
  std::uint64_t running_tasks = 0;
  std::uint64_t patterns = 0;
  /// Messages that carry tasks.
  std::uint64_t sent = 0;
  std::uint64_t received = 0;
  Stop stop = Stop::none;
  std::vector<std::string> snapshots;
  Scores scores;
  HoldUp hold_up;
  /// Each after its size. They also go down with the next wave.
  std::string lessons;
};

struct Message {
  enum class Type : std::uint8_t {
    steal,          ///< answered at once, by `loot`
    loot,           ///< tasks, or none
    lifeline,       ///< answered by `lifeline_loot` when there are tasks to spare, perhaps never
    lifeline_loot,  ///< tasks
    answers,        ///< members of forks, for the rank where they gather
    wave,           ///< `order`, going down the tree
    report,         ///< `tally`, coming up
  };

  Type type = Type::steal;
  int from = 0;
  Order order = Order::work;
  Tally tally;
  std::vector<Task> tasks;
  /// Goes down with a wave.
  Grade bound = kBelowAll;
};

/// Boost.Serialization. Tasks lose their caches.
std::string to_wire(const Message& message);
Message from_wire(std::string_view bytes);

/// The tree that waves and the merge follow. Rank 0 is its root.
struct RankTree {
  static constexpr int kFanOut = 16;
  /// Patterns go up in messages of about this many bytes.
  static constexpr std::size_t kBlockSize = std::size_t{1} << 18;

  static int parent(int rank) { return (rank - 1) / kFanOut; }
  static std::vector<int> children(int rank, int ranks) {
    std::vector<int> below;
    for (int child = rank * kFanOut + 1; child <= (rank + 1) * kFanOut && child < ranks; ++child) {
      below.push_back(child);
    }
    return below;
  }
};

}  // namespace adit
