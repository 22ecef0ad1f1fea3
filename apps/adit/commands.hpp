#pragma once

#include "adit/run/graph_input.hpp"
#include "adit/run/mined_result.hpp"
#include "console.hpp"

namespace adit::cli {

Command generate_command();
Command import_command();
Command info_command();
Command occurrences_command();
Command report_command();
Command verify_command();

/// The miners, then the others. Those run on rank 0's threads.
inline const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list = run::miner_commands();
    list.insert(list.end(), {report_command(), occurrences_command(), verify_command(), import_command(),
                             info_command(), generate_command()});
    return list;
  }();
  return all;
}

}  // namespace adit::cli
