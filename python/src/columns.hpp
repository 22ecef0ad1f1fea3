#pragma once

#include "adit/inspect/results/result_file.hpp"
#include "background.hpp"

namespace adit::python {

/// By the name of each field: a list with its value in each pattern, or None.
py::dict columns_of(const results::ResultFile& file);

}  // namespace adit::python
