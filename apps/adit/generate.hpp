#pragma once

#include "adit/options/arguments.hpp"

namespace adit::cli {

Command generate_command();
/// That of -o. Throws InputError unless it names a file.
std::string store_path(const Arguments& arguments);

}  // namespace adit::cli
