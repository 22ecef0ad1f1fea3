#pragma once

#include <any>
#include <span>
#include <stdexcept>
#include <string_view>

#include "adit/patterns.hpp"

namespace adit::results {

class Json;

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

/// One of the types of adit/patterns.hpp.
using Pattern = std::any;

template <class Type>
const Type& as(const Pattern& pattern) {
  return std::any_cast<const Type&>(pattern);
}

/// Each miner defines it for its own type. Throws Malformed.
template <class Type>
Type parse(const Json& json);

struct PatternKind {
  std::string_view miner;
  /// A field that the patterns of no later kind in the list have.
  std::string_view telling_field;
  Pattern (*parse)(const Json&);
};

struct ParsedLine {
  std::string_view miner;
  Pattern pattern;
  std::optional<Surprise> surprise;
};

/// One line of JSON Lines, whose fields tell its kind. Throws Malformed.
ParsedLine parse_line(std::string_view line, std::span<const PatternKind> kinds);

}  // namespace adit::results
