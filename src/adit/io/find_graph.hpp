#pragma once

#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/io/forms/forms.hpp"
#include "adit/io/source/input.hpp"

namespace adit {

/// Narrows `input` to the graph in it, which may lie beside a README or some folders down. Returns the form that takes
/// its files together, or null if one file is left. `given` is that of --form. Throws InputError if there is no one
/// graph.
const Form* find_graph(Input& input, const Form* given, const std::string& encoding, Notes& notes);

}  // namespace adit
