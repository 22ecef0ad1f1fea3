#pragma once

// An option is declared once, bound to the variable that it sets. That variable gives its type and its default. Flags,
// TOML keys, the library's names, help, validation, the account and a checkpoint's identity all come from here.

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/base/fraction.hpp"
#include "adit/base/instant.hpp"
#include "adit/errors.hpp"

namespace adit {

/// An option's value, as it would be typed. That of a flag is "true".
struct Given {
  std::string text;
  /// "file:line: " if it came from a file.
  std::string origin;
  /// Set if it came as a list, which then need not be split again.
  std::optional<std::vector<std::string>> entries;

  static Given of_list(std::vector<std::string> entries);
  /// Split at commas, but for those after a backslash.
  [[nodiscard]] std::vector<std::string> list() const;
  /// Of an option that repeats: a line for each time that it was given.
  [[nodiscard]] std::vector<std::string> lines() const;
};

/// Thrown by an option's `store`.
struct BadValue {
  std::string cause;
  std::string remedy;
};

/// Thrown where a value does not go with the others, or with the graph. Whoever knows how it was given adds that.
struct BadOption : InputError {
  BadOption(std::string_view option, BadValue fault)
      : InputError(marked(option) + " " + fault.cause, fault.remedy), name(option), value(std::move(fault)) {}

  std::string_view name;
  BadValue value;
};

/// Options by name, in order, with their values as typed. A flag has none.
using Settings = std::vector<std::pair<std::string, std::string>>;

struct Option {
  /// Without dashes.
  std::string_view name;
  /// Such as N. Empty for a flag.
  std::string_view placeholder;
  std::string_view help;
  /// Empty for an option that is only looked up by name, such as a path.
  std::function<void(const Given&)> store;
  /// The default as it would be typed, if it has one.
  std::string fallback;
  /// The values that it names, between spaces.
  std::string_view choices;
  std::string_view conflict;
  bool may_be_empty = false;
  /// Whether the patterns or their text depend on it, given the graph.
  bool shapes_result = true;
  bool repeats = false;

  [[nodiscard]] bool is_flag() const { return placeholder.empty(); }
  Option shown_as(std::string_view text) && { return placeholder = text, std::move(*this); }
  Option conflicts_with(std::string_view other) && { return conflict = other, std::move(*this); }
  Option repeating() && { return repeats = true, std::move(*this); }
  Option incidental() && { return shapes_result = false, std::move(*this); }
};

namespace option {

// These throw BadValue.
std::uint64_t parse_whole(std::string_view text, std::uint64_t least, std::uint64_t most);
/// The place of `text` among `choices`, which are between spaces.
std::size_t parse_choice(std::string_view text, std::string_view choices);
std::string choice_at(std::size_t place, std::string_view choices);

Option flag(std::string_view name, bool& target, std::string_view help);
Option decimal(std::string_view name, Fraction& target, std::string_view help, Fraction least = {},
               Fraction most = {UINT64_MAX});
/// One of zero has no default.
Option threshold(std::string_view name, Threshold& target, std::string_view help);
/// When it is given again, it adds to the list.
Option globs(std::string_view name, std::vector<std::string>& target, std::string_view help);
Option seconds(std::string_view name, double& target, std::string_view help, std::string fallback = {});
/// In the time of a log.
Option length(std::string_view name, std::optional<Instant>& target, std::string_view help);
Option bytes(std::string_view name, std::uint64_t& target, std::string_view help, std::uint64_t least);
Option text(std::string_view name, std::string_view placeholder, std::string& target, std::string_view help);

/// The type's greatest value is no bound, and a larger one means the same. That, or one below `least`, is no default.
template <class Whole>
Option whole(std::string_view name, Whole& target, std::string_view help, std::uint64_t least = 1,
             std::uint64_t most = UINT64_MAX) {
  constexpr std::uint64_t kNoBound = std::numeric_limits<Whole>::max();
  const auto store = [=, &target](const Given& given) {
    target = static_cast<Whole>(std::min(parse_whole(given.text, least, most), std::uint64_t{kNoBound}));
  };
  return {name, "N", help, store, target == kNoBound || target < least ? "" : std::to_string(target)};
}

/// `choices` name the values of the enumeration, in its order.
template <class Enum>
Option choice(std::string_view name, Enum& target, std::string_view choices, std::string_view help) {
  const auto store = [=, &target](const Given& given) { target = Enum(parse_choice(given.text, choices)); };
  return {name, "NAME", help, store, choice_at(static_cast<std::size_t>(target), choices), choices};
}

}  // namespace option

inline std::vector<Option> unbound(std::vector<Option> table) {
  for (Option& option : table) option.store = nullptr;
  return table;
}

/// The table of a struct that has the member `options()`.
template <class Params>
std::vector<Option> table_of() {
  return unbound(Params().options());
}

}  // namespace adit
