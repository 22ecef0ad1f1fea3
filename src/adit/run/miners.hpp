#pragma once

#include "adit/miners/parts/definition.hpp"
#include "adit/patterns/result_file.hpp"

namespace adit::run {

/// With their default options, in the order of ADIT_MINERS in CMakeLists.txt.
std::vector<std::unique_ptr<MinerDefinition>> all_miners();
/// Null if there is none.
std::unique_ptr<MinerDefinition> miner_named(std::string_view name);
Codebooks file_codebooks();

}  // namespace adit::run
