#pragma once

#include "adit/options/arguments.hpp"

namespace adit::commands {

/// The options of every command.
struct ProcessParams {
  /// Zero: as the machine allows.
  std::uint32_t threads = 0;
  bool is_independent = false;

  std::vector<Option> options();
};

/// For commands that run in one process.
std::size_t thread_count(const Arguments& arguments);

/// From --spill, which is created if need be, or else where there is likely to be room.
std::string spill_folder(const Arguments& arguments);

}  // namespace adit::commands
