#pragma once

// The options of the commands that run on the engine.

#include "adit/engine/settings.hpp"
#include "adit/miners/parts/definition.hpp"
#include "adit/options/arguments.hpp"

namespace adit::run {
struct RankParams;
}

namespace adit::commands {

/// The options of every miner. `rank` has some of them.
struct MiningParams {
  std::uint64_t top = UINT64_MAX;
  bool estimate = false;
  bool count = false;
  bool names = false;
  std::uint64_t memory = 0;
  double max_silence = 0;
  std::string trace_path;
  MinerSetup setup;
  EngineSettings engine;

  std::vector<Option> options();
};

inline constexpr std::string_view kFindingsViews = "text jsonl html";

struct ExploreParams {
  Fraction effort{1};
  std::uint32_t top = 20;

  std::vector<Option> options();
};

const std::vector<Command>& miner_commands();
const Command& explore_command();
/// Of a miner, or of `explore`.
const Command& command_of_result(std::string_view miner);
/// With the values that `arguments` has for its options.
std::unique_ptr<MinerDefinition> miner_for(const Arguments& arguments);

Command rank_command();
std::vector<Option> rank_options(run::RankParams& params);
/// `own`, and the options of every command that reads a result.
std::vector<Option> with_result_options(std::vector<Option> own);
/// One that takes GRAPH and RESULTS.
Command result_command(std::string_view name, std::string_view summary, std::vector<Option> own,
                       std::string_view example, std::vector<Option> shared = {});

}  // namespace adit::commands
