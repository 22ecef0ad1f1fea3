# The two headers that follow from ADIT_MINERS: the installed types of pattern, and the list for run/miners.cpp.
list(TRANSFORM ADIT_MINERS REPLACE ".+" "#include \"adit/miners/\\0/public.hpp\"\n" OUTPUT_VARIABLE types)
list(TRANSFORM ADIT_MINERS REPLACE ".+" "#include \"adit/miners/\\0/definition.hpp\"\n" OUTPUT_VARIABLE definitions)
list(TRANSFORM ADIT_MINERS REPLACE ".+" "adit::\\0::Definition" OUTPUT_VARIABLE names)
list(JOIN types "" types)
list(JOIN definitions "" definitions)
list(JOIN names ", " names)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/adit/patterns.hpp CONTENT [[
#pragma once

// The kinds of pattern, with the fields of their JSON Lines. Ids, items and times are spelled as in the input.

@types@#include "adit/surprise.hpp"
]])
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/miner_list.hpp CONTENT [[
@definitions@
using MinerList = std::tuple<@names@>;
]])
