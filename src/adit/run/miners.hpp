#pragma once

#include "adit/inspect/occurrences/occurrences.hpp"
#include "adit/inspect/report/report.hpp"
#include "adit/inspect/verify/checker.hpp"
#include "adit/miners/common/definition.hpp"
#include "adit/rank/appraiser.hpp"
#include "adit/rank/writer.hpp"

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
  report::DescriberMaker make_describer;
  std::unique_ptr<rank::Appraiser> (*make_appraiser)(const Graph&, bool names);
  std::unique_ptr<rank::Writer> (*make_writer)(const Graph&, bool names);
};

const std::vector<Command>& miner_commands();
std::vector<results::PatternKind> pattern_kinds();

/// Throws InputError if there is none.
const MinerParts& miner_named(std::string_view name);

}  // namespace adit::run
