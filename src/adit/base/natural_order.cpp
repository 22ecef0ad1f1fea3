#include "adit/base/natural_order.hpp"

#include <algorithm>
#include <charconv>
#include <span>
#include <string>

#include "adit/base/unicode.hpp"

namespace adit {
namespace {

/// Appends its numbers to `key`, and returns the rest, with # in their places.
std::string pattern_of(const std::string& name, std::vector<double>& key) {
  std::string pattern;
  for (const char *at = name.data(), *const end = at + name.size(); at != end;) {
    const bool is_signed = *at == '-' && (at == name.data() || at[-1] == ' ' || at[-1] == '=');
    if (at[is_signed ? 1 : 0] < '0' || at[is_signed ? 1 : 0] > '9') {
      pattern += *at++;
      continue;
    }
    const std::string_view number(at, std::from_chars(at, end, key.emplace_back(), std::chars_format::fixed).ptr);
    // Version 1.10 is not 1.1.
    const bool is_version = number.ends_with('0') && number.find('.') < number.size() - 2;
    pattern += is_version ? "#v" : "#";
    at += number.size();
    for (const char* ending : {"st", "nd", "rd", "th"}) at += std::string_view(at, end).starts_with(ending) ? 2 : 0;
  }
  return pattern;
}

}  // namespace

std::vector<std::vector<double>> natural_keys(const std::vector<std::string_view>& names) {
  std::vector<std::vector<double>> keys(names.size());
  const std::string pattern = pattern_of(case_folded(names[0]), keys[0]);
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (pattern_of(case_folded(names[i]), keys[i]) != pattern || keys[i].size() != keys[0].size() || keys[i].empty())
      return {};
  }
  std::size_t varying = 0;
  bool has_year = false;
  for (std::size_t place = 0; place < keys[0].size(); ++place) {
    const bool is_year = !has_year && std::ranges::all_of(keys, [&](const auto& key) {
      return key[place] >= 1500 && key[place] < 2200;
    });
    varying +=
        !is_year && std::ranges::any_of(keys, [&](const auto& key) { return key[place] != keys[0][place]; }) ? 1 : 0;
    has_year |= is_year;
    for (auto& key : std::span(keys).first(is_year ? keys.size() : 0))
      std::rotate(key.data(), key.data() + place, key.data() + place + 1);
  }
  // Only a clock shows which of two numbers counts more.
  return varying > 1 && !pattern.ends_with("#:#") ? decltype(keys)() : keys;
}

}  // namespace adit
