#pragma once

#include "adit/inspect/occurrences/occurrences.hpp"
#include "adit/inspect/report/page_data.hpp"
#include "adit/inspect/verify/checker.hpp"
#include "adit/miners/common/definition.hpp"

namespace adit::run {

/// A miner with all its parts, whatever its types.
struct MinerParts {
  results::PatternKind kind;
  GraphKind needs;
  /// Checks the miner's own options.
  MiningPlan (*plan)(const Arguments&);
  std::unique_ptr<Miner> (*make_miner)(const Arguments&, const Graph&, const MinerSetup&);
  std::unique_ptr<verify::Checker> (*make_checker)(const Arguments&, const Graph&, const verify::Claim&);
  occurrences::Found (*locate)(const Graph&, const results::Pattern&, const occurrences::Request&);
  std::unique_ptr<report::Describer> (*make_describer)(const Graph&, const report::Mining&);
};

const std::vector<Command>& miner_commands();
std::vector<results::PatternKind> pattern_kinds();

/// Throws InputError if there is none.
const MinerParts& miner_named(std::string_view name);

}  // namespace adit::run
