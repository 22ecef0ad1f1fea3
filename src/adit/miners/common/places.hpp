#pragma once

#include "adit/match/locator.hpp"
#include "adit/miners/parts/occurrences.hpp"

namespace adit {

/// Where a pattern lies, by graph. `titles` and `images` are by node. Throws Untrue if that is nowhere.
occurrences::Found places_of(const match::Query& query, const match::Subject& subject,
                             const std::vector<std::string>& titles, const std::vector<Ids>& images,
                             const occurrences::Request& request);

}  // namespace adit
