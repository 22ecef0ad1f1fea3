#pragma once

#include "adit/miners/subgraphs/image_count.hpp"
#include "adit/miners/subgraphs/paused_visit.hpp"

namespace adit::subgraphs {

/// Runs a task whose job is `count` or `part`. `answers` is what follows the visit in the task's place, and
/// `prefix` what comes before it.
void advance_long_count(PausedVisit paused, PlaceReader& answers, const Task& task, const Query& query,
                        Context& context, std::span<const std::uint32_t> prefix = {});

/// The place of a task that goes on with a visit.
inline std::vector<std::uint32_t> place_after(std::span<const std::uint32_t> prefix, const PausedVisit& visit) {
  PlaceWriter out{{prefix.begin(), prefix.end()}};
  return out(visit), std::move(out.words);
}

}  // namespace adit::subgraphs
