#pragma once

#include <functional>
#include <string_view>

#include "adit/base/diagnostic.hpp"
#include "adit/engine/settings.hpp"
#include "adit/options/option.hpp"

namespace adit::commands {

/// All that differs between the program and the library: how they talk to whoever is waiting.
struct FrontEnd {
  std::function<void(const Diagnostic&)> note = [](const Diagnostic&) {};
  /// For the options that a result's own text names.
  Speller spell;
  SearchHooks search;
  /// What `search.wants_stop` stands for, in the account.
  std::string_view stop_name = "signal";
  /// As in ReadOptions.
  std::string crash_prefix;
  /// Whether the process ends with the command.
  bool is_last = false;
  /// If set, it gives a finding's command in another language than the shell's. The path is empty for a graph in
  /// memory.
  std::function<std::string(std::string_view miner, const std::string& path, const std::string& pattern,
                            const Settings&)>
      call_text;
};

}  // namespace adit::commands
