#include <fmt/core.h>

#include "adit/kernels/vector_kernels.hpp"
#include "help.hpp"

namespace adit::cli {

std::string_view version() { return ADIT_VERSION; }

std::string version_report() { return fmt::format("adit {}\nvector path: {}\n", version(), vector_path()); }

}  // namespace adit::cli
