#pragma once

#include "adit/io/conventions.hpp"
#include "arguments.hpp"

namespace adit::cli {

/// From --columns, --separator, --encoding, --decimal, --dates and --missing.
Conventions read_conventions(const Arguments& arguments);

}  // namespace adit::cli
