#include "adit/base/error.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace adit {
namespace {

std::string_view remedy_for(int error_number) {
  const bool full = error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG;
  return full ? "; free some space or choose another disk, then run the command again" : "";
}

}  // namespace

InputError::InputError(std::string_view cause, std::string_view remedy)
    : std::runtime_error(fmt::format("{}; {}", cause, remedy)) {}

InputError::InputError(std::string_view file, std::size_t line, std::string_view cause, std::string_view remedy)
    : InputError(line == 0 ? fmt::format("{}: {}", file, cause) : fmt::format("{}:{}: {}", file, line, cause), remedy) {
}

SystemError::SystemError(std::string_view action, int error_number)
    : std::runtime_error(fmt::format("cannot {}: {}{}", action, std::generic_category().message(error_number),
                                     remedy_for(error_number))) {}

}  // namespace adit
