#pragma once

#include <string_view>
#include <vector>

namespace adit {
class Cluster;
}

namespace adit::cli {

class Arguments;

constexpr int kStoppedEarly = 75;

struct Option {
  /// Without the dashes.
  std::string_view name;
  /// Such as N. Empty for a flag.
  std::string_view placeholder;
  std::string_view help;
  std::string_view fallback;
  /// An option that cannot be given with this one.
  std::string_view rival;
  /// The values that it names, between spaces.
  std::string_view choices;
  bool may_be_empty = false;
};

struct Command {
  std::string_view name;
  std::string_view summary;
  /// Such as GRAPH.
  std::vector<std::string_view> operands;
  std::vector<Option> options;
  std::string_view example;
  /// Returns the exit code. A miner runs on every rank, and other commands on rank 0's threads.
  int (*run)(const Arguments&, Cluster&) = nullptr;
  bool reads_graph = true;
  bool is_miner = false;
  /// Whether words after -- are a miner's options, rather than operands.
  bool takes_miner_options = false;

  /// Its own options, then those that it shares.
  [[nodiscard]] std::vector<Option> all_options() const;
};

const std::vector<Command>& commands();
/// Throws InputError, with a suggestion, if there is none.
const Command& command_named(std::string_view name);
/// For every command that reads a graph.
const std::vector<Option>& input_options();
/// For every miner.
const std::vector<Option>& mining_options();

Command subgraphs_command();
Command cliques_command();
Command recurrent_command();
Command coevolution_command();
Command import_command();
Command generate_command();
Command info_command();
Command occurrences_command();
Command verify_command();
Command report_command();

}  // namespace adit::cli
