#pragma once

#include <stdexcept>

namespace adit::results {

/// A pattern or an account is not as Adit writes it. Whoever knows its file and line adds them.
class Malformed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A pattern is well formed, but is not true of the graph.
class Untrue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace adit::results
