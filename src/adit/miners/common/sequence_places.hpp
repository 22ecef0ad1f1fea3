// Where a sequence of events lies: on the vertices that have it once at least.
#pragma once

#include "adit/match/sequence.hpp"
#include "adit/miners/parts/measure.hpp"

namespace adit {

/// So many examples, or its cover if that is zero.
Location locate_sequence(const match::Sequence& sequence, const match::Timeline& log, std::size_t examples,
                         const Context& context);

/// `titles` are by node. Throws Untrue if it is nowhere.
occurrences::Found places_of_sequence(const match::Sequence& sequence, const match::Timeline& log,
                                      const std::vector<std::string>& titles, const occurrences::Request& request);

}  // namespace adit
