#pragma once

#include <string>

namespace adit::cli {

/// adit(1), in roff.
std::string manual_page();
std::string bash_completion();

}  // namespace adit::cli
