#pragma once

#include "adit/commands/graph_input.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/ranking.hpp"
#include "console.hpp"

namespace adit::cli {

constexpr int kStoppedEarly = 75;

Command explore_command();
Command generate_command();
Command import_command();
Command info_command();
Command occurrences_command();
Command report_command();
Command verify_command();

/// The miners and `rank` run on all ranks, and the others on rank 0's threads.
inline const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list = commands::miner_commands();
    list.insert(list.begin(), explore_command());
    list.insert(list.end(), {commands::rank_command(), report_command(), occurrences_command(), verify_command(),
                             import_command(), info_command(), generate_command()});
    return list;
  }();
  return all;
}

}  // namespace adit::cli
