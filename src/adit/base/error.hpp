#pragma once

#include <cstddef>
#include <stdexcept>
#include <string_view>

namespace adit {

/// Wrong usage or bad input (exit 2). The message gives the cause, then the remedy.
class InputError : public std::runtime_error {
 public:
  /// Reads "cause; remedy".
  InputError(std::string_view cause, std::string_view remedy);
  /// Reads "file:line: cause; remedy". Line 0 means the file as a whole.
  InputError(std::string_view file, std::size_t line, std::string_view cause, std::string_view remedy);
};

/// The machine failed us: disk or memory (exit 1).
class SystemError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  /// Reads "cannot <action>: <what errno says>", with a remedy where one is known.
  SystemError(std::string_view action, int error_number);
};

}  // namespace adit
