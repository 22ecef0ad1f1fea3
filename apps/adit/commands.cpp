#include "commands.hpp"

#include "adit/base/overflow.hpp"
#include "adit/base/text.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/output.hpp"
#include "adit/commands/process.hpp"
#include "adit/graph/description.hpp"
#include "console.hpp"
#include "generate.hpp"

namespace adit::cli {
namespace {

using namespace adit::commands;

constexpr int kWrongResult = 1;

struct InfoParams {
  std::uint32_t top = 15;

  std::vector<Option> options() { return {option::whole("top", top, "how many items to list", 0)}; }
};

int run_report(const Arguments& arguments) {
  arguments.require("output", "report.html");
  return make_report(arguments, front_end()), 0;
}

int run_occurrences(const Arguments& arguments) { return write_occurrences(arguments, front_end()), 0; }

int run_verify(const Arguments& arguments) {
  const Verification verification = verify_result(arguments, front_end());
  print(verification.text);
  return verification.passed ? 0 : kWrongResult;
}

struct ImportParams {
  /// Zero: as the machine allows.
  std::uint64_t memory = 0;

  std::vector<Option> options() {
    return {{"output", "FILE", "the HDF5 file to write"},
            {"hierarchy", "FILE", "a table of child and parent, to save with it"},
            option::bytes("memory", memory, "for the edges, the vertices aside: 512M, 2G", 1 << 20),
            {"spill", "DIR", "for edges that outgrow the memory"}};
  }
};

int run_import(const Arguments& arguments) {
  const std::string path = store_path(arguments);
  const auto claim = claim_output(arguments);
  const std::uint64_t given = arguments.read<ImportParams>().memory;
  const std::uint64_t memory = given > 0 ? given : node_memory();
  overflow::limit_to(memory, spill_folder(arguments));
  save_graph(load_graph(arguments, front_end()).graph, path, {}, memory / 2);
  return note("wrote " + printable(path)), 0;
}

int run_info(const Arguments& arguments) {
  const std::uint32_t most_items = arguments.read<InfoParams>().top;
  return print(description_of(load_graph(arguments, front_end()).graph, most_items)), 0;
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    const auto running = [](Command command, int (*run)(const Arguments&)) { return command.run = run, command; };
    const Command import{.name = "import",
                         .summary = "Save a graph as HDF5, which opens at once",
                         .operands = {"GRAPH"},
                         .options = table_of<ImportParams>(),
                         .shared = with_input_options(),
                         .example = "adit import edges.csv --vertices people.csv -o graph.h5",
                         .run = run_import};
    const Command info{.name = "info",
                       .summary = "Show a graph's sizes, degrees, attributes and commonest items",
                       .operands = {"GRAPH"},
                       .options = table_of<InfoParams>(),
                       .shared = with_input_options(),
                       .example = "adit info graph.h5",
                       .run = run_info};
    std::vector<Command> list = miner_commands();
    list.insert(list.begin(), explore_command());
    list.insert(list.end(),
                {rank_command(), running(report_command(), run_report), running(occurrences_command(), run_occurrences),
                 running(verify_command(), run_verify), import, info, generate_command()});
    return list;
  }();
  return all;
}

}  // namespace adit::cli
