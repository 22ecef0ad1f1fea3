#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

namespace adit {

/// Wrong usage or bad input, for which the program exits with 2.
class __attribute__((visibility("default"))) InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  /// Reads "cause; remedy".
  InputError(std::string_view cause, std::string_view remedy)
      : std::runtime_error(std::string(cause).append("; ").append(remedy)) {}
  /// Reads "file:line: cause; remedy". Line 0 means the file as a whole.
  InputError(std::string_view file, std::size_t line, std::string_view cause, std::string_view remedy)
      : InputError(std::string(file).append(line == 0 ? "" : ":" + std::to_string(line)).append(": ").append(cause),
                   remedy) {}
};

/// The machine failed, as with a full disk. The program exits with 1.
class __attribute__((visibility("default"))) SystemError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  /// Reads "cannot <action>: <what errno says>", with a remedy where one is known.
  SystemError(const std::string& action, int number)
      : std::runtime_error("cannot " + action + ": " + std::generic_category().message(number) +
                           (number == ENOSPC || number == EDQUOT || number == EFBIG
                                ? "; free some space or choose another disk, then run the command again"
                                : "")) {}
};

}  // namespace adit
