#pragma once

#include <string_view>
#include <variant>

#include "adit/patterns.hpp"

namespace adit::results {

using Pattern = std::variant<Subgraph, CliqueSet, Evolution, CoEvolution>;

/// The command that finds each kind, in the order of Pattern.
inline constexpr std::string_view kMiners[] = {"subgraphs", "cliques", "recurrent", "coevolution"};

/// One line of JSON Lines, whose fields tell its kind. Throws Malformed.
Pattern parse_pattern(std::string_view line);

}  // namespace adit::results
