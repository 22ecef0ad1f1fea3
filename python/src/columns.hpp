#pragma once

#include "adit/patterns/result.hpp"
#include "background.hpp"

namespace adit::python {

/// By the name of each field: a list with its value in each pattern, or None.
py::dict columns_of(const HeldResult& result);
py::dict fields_of(const Unpacked& pattern);

}  // namespace adit::python
