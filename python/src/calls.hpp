#pragma once

#include "adit/options/option.hpp"

namespace adit::python {

/// As Python's source. Without a path, it is on a variable `graph`.
std::string call_text(std::string_view miner, const std::string& path, const std::string& pattern,
                      const Settings& settings);

}  // namespace adit::python
