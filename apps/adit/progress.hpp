#pragma once

#include <string>

#include "adit/engine/engine.hpp"

namespace adit::cli {

/// Keeps the user posted on standard error: one line rewritten on a terminal, ever rarer lines in a log.
class ProgressLine {
 public:
  /// `bounds` names the options that make the answer smaller.
  explicit ProgressLine(std::string bounds);

  void show(const Progress& progress);
  void clear();

 private:
  void warn_of_growth(const Progress& progress);

  std::string bounds_;
  bool terminal_;
  bool visible_ = false;
  bool warned_ = false;
  double next_line_;
  double next_check_;
  std::uint64_t patterns_at_check_ = 0;
};

/// "0.25 s", "3 min 07 s", "2 h 05 min".
std::string duration(double seconds);

}  // namespace adit::cli
