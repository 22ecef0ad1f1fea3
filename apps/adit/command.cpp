#include "command.hpp"

#include <fmt/core.h>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "arguments.hpp"

namespace adit::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{
      subgraphs_command(),   cliques_command(), recurrent_command(), coevolution_command(), report_command(),
      occurrences_command(), verify_command(),  import_command(),    info_command(),        generate_command()};
  return all;
}

std::vector<Option> Command::all_options() const {
  std::vector<Option> all = options;
  if (is_miner) all.insert(all.end(), mining_options().begin(), mining_options().end());
  if (reads_graph) all.insert(all.end(), input_options().begin(), input_options().end());
  return all;
}

const Command& command_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string_view meant = closest(name, names);
  throw InputError(fmt::format("{} is not a command", excerpt(name)),
                   meant.empty() ? "see adit --help" : fmt::format("did you mean adit {}?", meant));
}

}  // namespace adit::cli
