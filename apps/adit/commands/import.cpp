#include "adit/base/text.hpp"
#include "commands.hpp"

namespace adit::cli {
namespace {

int run_import(const Arguments& arguments) {
  arguments.require("output", "graph.h5");
  const std::string path = arguments.text("output");
  if (path == "-") arguments.reject("output", "cannot take HDF5", "name a file");
  const auto claim = commands::claim_output(arguments);
  commands::save_graph(commands::load_graph(arguments, front_end()).graph, path);
  note("wrote " + printable(path));
  return 0;
}

}  // namespace

Command import_command() {
  return {.name = "import",
          .summary = "Save a graph as HDF5, which opens at once",
          .operands = {"GRAPH"},
          .options = {{"output", "FILE", "the HDF5 file to write"},
                      {"hierarchy", "FILE", "a table of child and parent, to save with it"}},
          .shared = commands::with_input_options(),
          .example = "adit import edges.csv --vertices people.csv -o graph.h5",
          .run = run_import};
}

}  // namespace adit::cli
