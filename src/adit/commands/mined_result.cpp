#include "adit/commands/mined_result.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/commands/process.hpp"
#include "adit/errors.hpp"
#include "adit/run/findings.hpp"

namespace adit::commands {
namespace {

std::unique_ptr<ResultFile> open_results(const Arguments& arguments, const Cluster* cluster) {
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
  return std::make_unique<ResultFile>(
      open_single_file(arguments.operands[1], arguments.sources, "", "give GRAPH first, then the one file of RESULTS"),
      run::result_codebooks(), spill_folder(arguments));
}

std::optional<Account> account_for(const Arguments& arguments, const HeldResult* held) {
  if (held == nullptr)
    return arguments.miner_options ? std::nullopt : find_account(arguments.operands[1], arguments.sources);
  if (held->account.empty()) return std::nullopt;
  return parse_account(arguments.operands[1] + ".run.json", held->account);
}

std::vector<std::string> checksums_in(const std::optional<Account>& account) {
  return account ? std::vector{account->graph_checksum} : std::vector<std::string>();
}

std::string last_name(const std::string& path) { return own_name(std::filesystem::current_path() / path); }

bool is_input_option(std::string_view name) {
  return std::ranges::count(with_input_options(), name, &Option::name) > 0;
}

bool names_a_table(std::string_view option) {
  return option == "vertices" || option == "hierarchy" || option == "classes" || option == "item-names";
}

/// A table that the run read: where the account says, from here or from the result's folder. Empty if it is gone.
std::string find_table(const std::string& recorded, const Account& account) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (const std::size_t end = recorded.find('\n'); end != std::string::npos && !fs::exists(recorded, ignored)) {
    const std::string paths[] = {find_table(recorded.substr(0, end), account),
                                 find_table(recorded.substr(end + 1), account)};
    return paths[0].empty() || paths[1].empty() ? "" : paths[0] + '\n' + paths[1];
  }
  for (const fs::path& path : {fs::path(recorded), fs::path(account.path).parent_path() / recorded}) {
    if (fs::exists(path, ignored)) return path;
  }
  return {};
}

}  // namespace

MinedResult::MinedResult(const Arguments& arguments, const FrontEnd& front, InHand in_hand, Cluster* cluster)
    : file(in_hand.result != nullptr ? nullptr : open_results(arguments, cluster)),
      patterns(file ? static_cast<const Result&>(*file) : *in_hand.result),
      account(account_for(arguments, in_hand.result)),
      miner(find_miner()),
      mining(recall_mining(arguments, in_hand.graph)),
      definition(miner_for(mining)),
      graph(in_hand.graph != nullptr ? adopt_graph(*in_hand.graph, mining, front)
            : cluster != nullptr     ? load_shared_graph(mining, front, *cluster, checksums_in(account))
                                     : load_graph(mining, front, {}, checksums_in(account)).graph) {
  const auto params = mining.read<MiningParams>();
  mined_with = {params.setup.filter, params.names,
                account ? account->knows_options : arguments.miner_options != nullptr, account ? account->tested : 0,
                account ? account->texts : std::vector(mining.operands.begin() + 1, mining.operands.end())};
  if (cluster == nullptr) protect_sources(arguments);
  check_graph(arguments);
  if (cluster != nullptr && !cluster->is_root()) return;
  // Each finding has its own.
  mined_with.has_thresholds |= miner == run::FindingLine::kMiner;
  if (!mined_with.has_thresholds) {
    front.note(warning(
        fmt::format("no account of the run is beside {}; if it had options such as `undirected`, `names` or "_msg
                    "`exclude`, give all its options last, after --"_msg,
                    patterns.name)));
  }
  if (account && !account->complete) front.note(warning("this result is incomplete, as its run was stopped early"));
}

std::string_view MinedResult::find_miner() const {
  const std::string_view own = patterns.size() > 0 ? patterns.at(0).miner() : "";
  if (!account) return own;
  if (!own.empty() && own != account->miner) {
    throw InputError(printable(account->path), 0,
                     fmt::format("this is from adit {}, and the patterns from adit {}", account->miner, own),
                     "move it away, or mine again");
  }
  return command_of_result(account->miner).name;
}

Arguments MinedResult::recall_mining(const Arguments& arguments, const Graph* loaded) const {
  const Command& command = miner.empty() ? miner_commands()[0] : command_of_result(miner);
  Arguments recalled =
      arguments.miner_options ? arguments.miner_options(command) : Arguments(command, arguments.commands);
  // Any patterns among them come before the graph.
  if (!recalled.operands.empty()) recalled.operands.pop_back();
  recalled.operands.insert(recalled.operands.begin(), arguments.operands[0]);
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
  // Snapshots are undirected, whatever the log that they are cut from.
  if (recalled.option("snapshots") == nullptr) recall(account->directed ? "directed" : "undirected", "true");
  return recalled;
}

void MinedResult::check_graph(const Arguments& arguments) {
  is_vouched_for = account && !account->is_of_rank && !arguments.has("ignore-checksum");
  if (account && !arguments.has("ignore-checksum") && checksum_text(graph) != account->graph_checksum) {
    std::string wanted = excerpt(account->graph_path);
    for (const auto& [name, value] : account->options) {
      if (names_a_table(name)) wanted += fmt::format(" with `{}` {}"_msg, name, excerpt(value));
    }
    throw InputError(
        printable(arguments.operands[0]), 0,
        fmt::format("the checksum differs from that of the graph that {} was mined from", patterns.name),
        fmt::format(
            "give {}, wherever that is now, or add `ignore-checksum` if only the order of rows has changed{}{}"_msg,
            wanted, miner == "subgraphs" ? "; adit match with `patterns` looks for them in another graph"_msg : "",
            misreading_hint(graph)));
  }
  if (!miner.empty()) definition->require_kind(graph);
}

LonePasses::LonePasses(const Arguments& arguments, const MinedResult& result, const FrontEnd& front,
                       const Graph* foreign)
    : resources(thread_count(arguments), 0, Cluster::alone()),
      measure(result.definition->measure(foreign != nullptr ? *foreign : result.graph, result.mined_with)),
      input{Cluster::alone(),       foreign != nullptr ? *foreign : result.graph,
            result.patterns,        *measure,
            resources.cache_memory, foreign != nullptr},
      engine{.threads = resources.threads,
             .results_memory = resources.results_memory,
             .spill_folder = spill_folder(arguments),
             .hooks = {.wants_stop = front.search.wants_stop}} {}

}  // namespace adit::commands
