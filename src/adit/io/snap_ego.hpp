#pragma once

#include "adit/io/input.hpp"
#include "adit/io/reading.hpp"

namespace adit {

bool is_snap_ego(const Input& folder);

/// Reads the union of SNAP ego networks: EGO.edges, EGO.feat, EGO.egofeat and EGO.featnames for each ego.
void read_snap_ego(const Input& folder, Reading& reading);

}  // namespace adit
