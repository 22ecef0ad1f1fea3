// The one list of miners. Every part of each is named here, so the build fails if one is missing.

#include "adit/run/miners.hpp"

#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/communities/definition.hpp"
#include "adit/miners/recurrent/definition.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/run/graph_input.hpp"
#include "adit/run/mining.hpp"

namespace adit::run {
namespace {

template <MinerDefinition Definition>
struct Entry {
  using Params = typename Definition::Params;
  using Pattern = typename Definition::Pattern;

  static Params params_for(const Arguments& arguments, const Graph& graph) {
    auto params = arguments.read<Params>();
    Definition::fit(params, graph, arguments);
    return params;
  }

  static Command command() {
    const std::vector<Option> shared = with_input_options(table_of<MiningParams>());
    return {.name = Pattern::kMiner,
            .summary = Definition::kSummary,
            .operands = {"GRAPH"},
            .options = table_of<Params>(),
            .shared = shared,
            .example = Definition::kExample,
            .is_miner = true};
  }

  static MinerParts parts() {
    return {{Pattern::kMiner, Definition::kTellingField,
             [](const results::Json& json) { return results::Pattern(results::parse<Pattern>(json)); }},
            Definition::kNeeds,
            [](const Arguments& arguments) { return Definition::plan(arguments.read<Params>(), arguments); },
            [](const Arguments& arguments, const Graph& graph, const MinerSetup& setup) {
              return make_miner(graph, params_for(arguments, graph), setup);
            },
            [](const Arguments& arguments, const Graph& graph, const verify::Claim& claim) {
              return verify::make_checker(graph, params_for(arguments, graph), claim);
            },
            [](const Graph& graph, const results::Pattern& pattern, const occurrences::Request& request) {
              return occurrences::locate(graph, results::as<Pattern>(pattern), request);
            },
            report::make_describer<Pattern>,
            rank::make_appraiser<Pattern>,
            rank::make_writer<Pattern>};
  }
};

template <class... Definitions>
struct List {
  static std::vector<Command> commands() { return {Entry<Definitions>::command()...}; }
  static std::vector<MinerParts> parts() { return {Entry<Definitions>::parts()...}; }
};

using AllMiners = List<subgraphs::Definition, cliques::Definition, recurrent::Definition, coevolution::Definition,
                       communities::Definition>;

}  // namespace

const std::vector<Command>& miner_commands() {
  static const std::vector<Command> all = AllMiners::commands();
  return all;
}

std::vector<results::PatternKind> pattern_kinds() {
  std::vector<results::PatternKind> kinds;
  for (const MinerParts& miner : AllMiners::parts()) kinds.push_back(miner.kind);
  return kinds;
}

const MinerParts& miner_named(std::string_view name) {
  static const std::vector<MinerParts> all = AllMiners::parts();
  return all[&command_named(name, miner_commands()) - miner_commands().data()];
}

}  // namespace adit::run
