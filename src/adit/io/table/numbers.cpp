#include "adit/io/table/numbers.hpp"

#include <algorithm>

#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_group_mark(std::string_view& text, char decimal_mark) {
  const std::string_view marks[] = {decimal_mark == ',' ? "." : ",", " ", "'", "\u00A0", "\u202F", "\u2019"};
  return std::ranges::any_of(marks, [&](std::string_view mark) { return take_prefix(text, mark); });
}

}  // namespace

std::optional<std::string> plain_number(std::string_view cell, char decimal_mark) {
  std::string plain = take_prefix(cell, "-") || take_prefix(cell, "\u2212") ? "-" : take_prefix(cell, "+") ? "+" : "";
  const std::string_view lead = take_digits(cell);
  plain += lead;
  while (take_group_mark(cell, decimal_mark)) {
    const std::string_view group = take_digits(cell);
    if (lead.empty() || lead.size() > 3 || lead[0] == '0' || group.size() != 3) return std::nullopt;
    plain += group;
  }
  std::string_view fraction;
  if (take_prefix(cell, {&decimal_mark, 1})) (plain += '.') += fraction = take_digits(cell);
  if (lead.empty() && fraction.empty()) return std::nullopt;
  plain += cell;
  if (take_prefix(cell, "e") || take_prefix(cell, "E")) {
    if (!take_prefix(cell, "-")) take_prefix(cell, "+");
    if (take_digits(cell).empty()) return std::nullopt;
  }
  return cell.empty() ? std::optional(plain) : std::nullopt;
}

void NumberTally::add(std::string_view cell) {
  if (is_digits(cell)) {
    ++unaffected;
    return;
  }
  const std::optional<std::string> by_comma = plain_number(cell, ',');
  const std::optional<std::string> by_point = plain_number(cell, '.');
  ++(by_comma && by_point ? (by_comma == by_point ? unaffected : either)
     : by_comma           ? only_comma
     : by_point           ? only_point
                          : text);
  if (!by_comma && !by_point) return;
  has_comma = has_comma || cell.find(',') != std::string_view::npos;
  needs_respelling = needs_respelling || by_point != cell;
}

}  // namespace adit
