#pragma once

#include "adit/commands/front_end.hpp"
#include "adit/explore/explore.hpp"
#include "adit/options/arguments.hpp"

namespace adit::commands {

/// Its `run` is left to each front end.
Command explore_command();

struct Findings : explore::Exploration {
  /// To the --output of `arguments`, or to standard output.
  void write(const Arguments& arguments, const FrontEnd& front) const;
  [[nodiscard]] std::string as_text() const;
  [[nodiscard]] std::string as_page() const;
  /// With the fields that JSON Lines adds.
  [[nodiscard]] std::unique_ptr<HeldResult> as_result() const;

  /// For each finding, word by word: a command whose result holds it.
  std::vector<std::vector<std::string>> commands;
  /// The user's.
  NameFilter filter;
};

/// Explores `loaded`, or else the first operand. If `writes`, the findings go to --output or standard output, even if a
/// search has outgrown the memory, which is then thrown.
Findings run_exploration(Arguments arguments, const FrontEnd& front, const Graph* loaded, bool writes);

}  // namespace adit::commands
