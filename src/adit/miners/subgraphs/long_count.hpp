#pragma once

#include "adit/miners/subgraphs/image_count.hpp"
#include "adit/miners/subgraphs/paused_visit.hpp"

namespace adit::subgraphs {

/// Runs a task whose job is `count` or `part`. `answers` is what follows the visit in the task's place.
void advance_long_count(PausedVisit paused, PlaceReader& answers, const Task& task, const Query& query,
                        Context& context);

}  // namespace adit::subgraphs
