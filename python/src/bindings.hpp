#pragma once

#include "background.hpp"
#include "found.hpp"

namespace adit::python {

struct GraphHandle {
  GraphPointer graph;
};

/// As UTF-8. A path keeps the bytes that Python could not decode.
std::string bytes_of_text(const py::handle& text);
/// Each value is a bool, a float, a text or a list of texts.
Options options_of(const py::dict& keywords);

void bind_graphs(py::module_& module);
void bind_results(py::module_& module);
void bind_pickling(py::module_& module);

}  // namespace adit::python
