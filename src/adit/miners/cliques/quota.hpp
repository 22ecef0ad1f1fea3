#pragma once

#include "adit/engine/contract.hpp"
#include "adit/kernels/maximal_cliques.hpp"
#include "adit/miners/cliques/definition.hpp"

namespace adit::cliques {

enum class Quota { met, missed, unknown };

/// Whether the graph has κ large maximal cliques. If some milliseconds do not tell, it gives up, or with `must_know`
/// goes on with any idle threads.
Quota check_quota(const DegeneracyOrder& order, const Params& params, bool must_know, CliqueSearch& search,
                  const Context& context);

}  // namespace adit::cliques
