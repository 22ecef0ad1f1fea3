#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"

namespace adit {

/// How many bytes at the start of `text` are UTF-8.
std::size_t valid_utf8_size(std::string_view text);

/// Appends a JSON string. Bytes that are not UTF-8 become U+FFFD.
void append_json(std::string& out, std::string_view text);
std::string json_string(std::string_view text);

/// Appends a CSV cell, quoted if need be. A leading ' keeps spreadsheets from running text as a formula.
void append_csv(std::string& out, std::string_view text);

/// The text of such a cell, once it has been read.
std::string_view without_formula_guard(std::string_view cell);

/// For the inside of a quoted CSV cell.
std::string with_quotes_doubled(std::string_view text);

/// Appends printable text for an element or a quoted attribute of XML or HTML.
void append_markup(std::string& out, std::string_view text);

/// `text` with control characters escaped, so that it cannot steer a terminal or break a line.
std::string printable(std::string_view text);

/// A short, printable, quoted form of users' text, for messages.
std::string excerpt(std::string_view text);

/// "'a', 'b', 'c' and 4 more"
std::string first_few(const std::vector<std::string_view>& names);

/// "a", "a and b", "a, b and c", or "a, b, c and 4 more".
std::string listed(const std::vector<std::string>& names, std::size_t most = 6);

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);
std::string with_commas(std::string digits);

/// "1 edge", "2,000 edges". The plural is `one` + "s" unless given.
std::string counted(std::uint64_t number, std::string_view one, std::string_view many = {});

/// With full precision, and a point even if it is whole.
std::string real_number(double value);
/// For reading: "0.05", "2.5", "1,235".
std::string rounded(double value);
/// Three digits of a p as JSON spells it, which may be too small for a double.
std::string brief_chance(std::string_view spelled);

/// A word for a POSIX shell, in quotes if it needs them.
std::string quoted_for_shell(std::string_view word);

/// "0.25 s", "3 min 07 s", "2 h 05 min".
std::string duration(double seconds);

/// Calls `append` on each element, with `separator` between them.
template <class Range, class Append>
void append_joined(std::string& out, const Range& range, std::string_view separator, Append append) {
  bool first = true;
  for (const auto& element : range) {
    if (!first) out += separator;
    first = false;
    append(element);
  }
}

}  // namespace adit
