// The findings of `adit explore` as a result. Each is a pattern of some miner, which its parts are left to.
#pragma once

#include "adit/miners/parts/definition.hpp"
#include "adit/patterns/result_file.hpp"

namespace adit::run {

struct FindingLine {
  /// In accounts, and for its codec.
  static constexpr std::string_view kMiner = "explore";

  std::string miner;
  AnyPattern pattern;
  /// Those of its miner that it depends on.
  Settings options;
  bool stands_out = false;
  std::string sentence;
  std::string reason;
  std::string command;
  /// Empty unless it is a subgraph, a motif or a sequence.
  std::string text;
  std::string matches;
  /// The fields of its claim, as they stand in a JSON object, each after a comma.
  std::string claim;
};

/// The miner, or else what reads findings, which has no search and no options. Null if there is neither.
std::unique_ptr<MinerDefinition> result_kind_named(std::string_view name);
/// Those of the miners, and that of findings.
Codebooks result_codebooks();

}  // namespace adit::run
