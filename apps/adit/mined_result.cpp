#include "mined_result.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "console.hpp"
#include "graph_input.hpp"
#include "graph_kind.hpp"
#include "run_file.hpp"

namespace adit::cli {
namespace {

InputFile open_results(const Arguments& arguments) {
  if (arguments.operands[0] == "-" && arguments.operands[1] == "-") {
    throw InputError("GRAPH and RESULTS cannot both be standard input", "name a file for one of them");
  }
  return open_single_file(arguments.operands[1], "", "give GRAPH first, then the one file of RESULTS");
}

std::string last_name(const std::string& path) {
  const std::filesystem::path whole = (std::filesystem::current_path() / path).lexically_normal();
  return (whole.has_filename() ? whole : whole.parent_path()).filename();
}

/// Whether a recorded option still applies. How to read the graph does only for the same file, which may since have
/// been imported, and a table's path only while it leads somewhere.
bool still_applies(std::string_view name, const std::string& value, bool is_same_file) {
  std::error_code ignored;
  if ((name == "vertices" || name == "hierarchy") && !std::filesystem::exists(value, ignored)) return false;
  return is_same_file || std::ranges::count(input_options(), name, &Option::name) == 0;
}

}  // namespace

MinedResult::MinedResult(const Arguments& arguments)
    : file(open_results(arguments)),
      account(results::find_account(arguments.operands[1])),
      miner(find_miner()),
      mining(recall_mining(arguments)),
      graph(load_graph(mining)),
      knows_options_(account || !arguments.miner_words.empty()) {
  check_graph(arguments);
  if (account && !account->complete) note("warning: this result is incomplete, as its run was stopped early");
}

std::string_view MinedResult::find_miner() const {
  if (!account) return file.miner();
  if (file.size() > 0 && file.miner() != account->miner) {
    throw InputError(printable(account->path), 0,
                     fmt::format("this is from adit {}, and the patterns from adit {}", account->miner, file.miner()),
                     "move it away, or mine again");
  }
  return command_named(account->miner).name;
}

Arguments MinedResult::recall_mining(const Arguments& arguments) const {
  const Command& command = command_named(miner.empty() ? results::kMiners[0] : miner);
  std::vector<std::string> words = arguments.miner_words;
  words.insert(words.end(), {"--", arguments.operands[0]});
  Arguments recalled = parse_arguments(command, words);
  recalled.operands = {arguments.operands[0]};
  for (const auto& [name, value] : arguments.values) {
    if (name == "hierarchy" || std::ranges::count(input_options(), name, &Option::name) > 0)
      recalled.values[name] = value;
  }
  if (!account) return recalled;

  const auto recall = [&](const std::string& name, const std::string& value) {
    const Option* option = recalled.option(name);
    // A later release may have recorded options that this one lacks.
    if (option == nullptr || recalled.has(option->rival)) return;
    recalled.values.try_emplace(name, Arguments::Value{value, printable(account->path) + ": "});
  };
  const bool is_same_file = last_name(account->graph_path) == last_name(arguments.operands[0]);
  for (const auto& [name, value] : account->options) {
    if (still_applies(name, value, is_same_file)) recall(name, value);
  }
  recall(account->directed ? "directed" : "undirected", "true");
  return recalled;
}

void MinedResult::check_graph(const Arguments& arguments) const {
  if (account && !arguments.has("ignore-checksum") && checksum_text(graph) != account->graph_checksum) {
    throw InputError(printable(arguments.operands[0]), 0,
                     fmt::format("this is not the graph that {} was mined from: its checksum differs", file.name()),
                     fmt::format("give {} with the tables and options that went with it, or add --ignore-checksum",
                                 excerpt(account->graph_path)));
  }
  if (miner == "subgraphs") require_static(mining, graph);
  if (miner == "cliques") require_single_static(mining, graph);
  if (miner == "recurrent" || miner == "coevolution") require_dynamic(mining, graph);
}

std::vector<Option> with_result_options(std::vector<Option> own) {
  own.push_back({"hierarchy", "FILE", "the hierarchy that went with the graph, if it moved"});
  own.push_back({"ignore-checksum", "", "go on even if the result is from another graph"});
  return own;
}

}  // namespace adit::cli
