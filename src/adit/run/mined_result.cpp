#include "adit/run/mined_result.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::run {
namespace {

InputFile open_results(const Arguments& arguments, const HeldResult* held, const Cluster* cluster) {
  if (held != nullptr) return {.name = arguments.operands[1], .bytes = held->lines};
  if (cluster != nullptr && cluster->ranks() > 1 &&
      Destination(arguments.operands[1] == "-" ? "/dev/stdin" : arguments.operands[1]).is_stream) {
    throw InputError("every rank reads RESULTS, so it cannot be a pipe", "name a file that all of them see");
  }
  if (arguments.operands[0] == "-" && arguments.operands[1] == "-") {
    throw InputError("GRAPH and RESULTS cannot both be standard input", "name a file for one of them");
  }
  if (arguments.operands[1].ends_with(".run.json")) {
    throw InputError(printable(arguments.operands[1]), 0, "this is the account of a run", "give the result beside it");
  }
  return open_single_file(arguments.operands[1], arguments.sources, "",
                          "give GRAPH first, then the one file of RESULTS");
}

std::optional<results::Account> account_for(const Arguments& arguments, const HeldResult* held) {
  if (held == nullptr)
    return arguments.miner_words.empty()
               ? results::find_account(arguments.operands[1], arguments.sources, pattern_kinds())
               : std::nullopt;
  if (held->account.empty()) return std::nullopt;
  return results::parse_account(arguments.operands[1] + ".run.json", held->account, pattern_kinds());
}

std::string last_name(const std::string& path) {
  const std::filesystem::path whole = (std::filesystem::current_path() / path).lexically_normal();
  return (whole.has_filename() ? whole : whole.parent_path()).filename();
}

bool is_input_option(std::string_view name) {
  return std::ranges::count(with_input_options(), name, &Option::name) > 0;
}

bool names_a_table(std::string_view option) {
  return option == "vertices" || option == "hierarchy" || option == "classes" || option == "item-names";
}

/// A table that the run read: where the account says, from here or from the result's folder. Empty if it is gone.
std::string find_table(const std::string& recorded, const results::Account& account) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  for (const fs::path& path : {fs::path(recorded), fs::path(account.path).parent_path() / recorded}) {
    if (fs::exists(path, ignored)) return path;
  }
  return {};
}

}  // namespace

MinedResult::MinedResult(const Arguments& arguments, const Door& door, InHand in_hand, Cluster* cluster)
    : file(open_results(arguments, in_hand.result, cluster), pattern_kinds(), spill_folder(arguments)),
      account(account_for(arguments, in_hand.result)),
      miner(find_miner()),
      mining(recall_mining(arguments, in_hand.graph)),
      parts(miner_named(mining.command.name)),
      setup(mining.read<MiningParams>().setup),
      graph(in_hand.graph != nullptr ? adopt_graph(*in_hand.graph, mining, door)
            : cluster != nullptr     ? load_shared_graph(mining, door, *cluster)
                                     : load_graph(mining, door).graph),
      knows_options_(account ? account->knows_options : !arguments.miner_words.empty()) {
  if (cluster == nullptr) protect_sources(arguments);
  check_graph(arguments);
  if (cluster != nullptr && !cluster->is_root()) return;
  if (!knows_options_) {
    door.note(
        fmt::format("warning: no account of the run is beside {}; if it had options such as --undirected, --names or "
                    "--exclude, give all its options last, after --",
                    file.name()));
  }
  if (account && !account->complete) door.note("warning: this result is incomplete, as its run was stopped early");
}

std::string_view MinedResult::find_miner() const {
  if (!account) return file.miner();
  if (file.size() > 0 && file.miner() != account->miner) {
    throw InputError(printable(account->path), 0,
                     fmt::format("this is from adit {}, and the patterns from adit {}", account->miner, file.miner()),
                     "move it away, or mine again");
  }
  return miner_named(account->miner).kind.miner;
}

Arguments MinedResult::recall_mining(const Arguments& arguments, const Graph* loaded) const {
  const Command& command = miner.empty() ? miner_commands()[0] : command_named(miner, miner_commands());
  std::vector<std::string> words = arguments.miner_words;
  if (!words.empty() && words[0] == command.name) words.erase(words.begin());
  words.insert(words.end(), {"--", arguments.operands[0]});
  Arguments recalled(command, arguments.commands, words);
  recalled.operands = {arguments.operands[0]};
  arguments.sources.add(recalled.sources);
  recalled.sources = arguments.sources;
  for (const auto& [name, value] : arguments.values) {
    if (names_a_table(name) || is_input_option(name)) recalled.values[name] = value;
  }
  if (!account) return recalled;

  const auto recall = [&](const std::string& name, const std::string& value) {
    const Option* option = recalled.option(name);
    // A later release may have recorded options that this one lacks.
    if (option == nullptr || recalled.has(option->conflict)) return;
    recalled.values.try_emplace(name, Given{value, printable(account->path) + ": "});
  };
  const bool is_same_file = last_name(account->graph_path) == last_name(arguments.operands[0]);
  for (const auto& [name, value] : account->options) {
    // Another file may be an import of the first, which is read in its own way.
    if (!is_same_file && is_input_option(name)) continue;
    if (loaded != nullptr && (is_parsing_option(name) || loaded->origin.options.contains(name))) continue;
    const std::string path = names_a_table(name) ? find_table(value, *account) : "";
    const bool may_be_field = name == "classes" && account->graph_form == "SDF";
    if (!names_a_table(name) || !path.empty() || may_be_field) recall(name, path.empty() ? value : path);
  }
  recall(account->directed ? "directed" : "undirected", "true");
  return recalled;
}

void MinedResult::check_graph(const Arguments& arguments) {
  is_vouched_for_ = account && !account->is_of_rank && !arguments.has("ignore-checksum");
  if (account && !arguments.has("ignore-checksum") && checksum_text(graph) != account->graph_checksum) {
    std::string wanted = excerpt(account->graph_path);
    for (const auto& [name, value] : account->options) {
      if (names_a_table(name)) wanted += fmt::format(" with --{} {}", name, excerpt(value));
    }
    throw InputError(
        printable(arguments.operands[0]), 0,
        fmt::format("the checksum differs from that of the graph that {} was mined from", file.name()),
        fmt::format("give {}, wherever that is now, or add --ignore-checksum if only the order of rows has changed{}",
                    wanted, misreading_hint(graph)));
  }
  if (!miner.empty()) require_kind(parts.needs, graph, mining);
}

std::vector<Option> with_result_options(std::vector<Option> own) {
  own.push_back({"hierarchy", "FILE", "the hierarchy that went with the graph, if it moved"});
  own.push_back({"ignore-checksum", "", "go on even if the result is from another graph"});
  return own;
}

}  // namespace adit::run
