#pragma once

#include <functional>
#include <string_view>

#include "adit/engine/engine.hpp"

namespace adit::run {

/// All that differs between the program and the library: how they talk to whoever is waiting.
struct Door {
  /// Takes one line. A warning starts with "warning: ".
  std::function<void(std::string_view)> note = [](std::string_view) {};
  SearchHooks search;
  /// What `search.wants_stop` stands for, in the account.
  std::string_view stop_name = "signal";
  /// As in EngineSettings.
  double grace_seconds = EngineSettings().grace_seconds;
  /// As in ReadOptions.
  std::string crash_prefix;
};

}  // namespace adit::run
