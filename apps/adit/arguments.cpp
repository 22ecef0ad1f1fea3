#include "arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit::cli {
namespace {

struct Unit {
  std::string_view suffix;
  double factor;
};

/// Negative if `text` is not a number followed by one of `units`, in either case.
double with_unit(std::string text, std::initializer_list<Unit> units) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const Unit& unit : units) {
    if (!text.ends_with(unit.suffix)) continue;
    if (const auto amount = Fraction::parse(text.substr(0, text.size() - unit.suffix.size()))) {
      return amount->to_double() * unit.factor;
    }
  }
  return -1;
}

}  // namespace

const Option* Arguments::option(std::string_view name) const {
  const auto found = std::ranges::find(options_, name, &Option::name);
  return found == options_.end() ? nullptr : &*found;
}

std::string Arguments::text(std::string_view name) const {
  const auto given = values.find(name);
  return given != values.end() ? given->second.text : std::string(option(name)->fallback);
}

void Arguments::reject(std::string_view name, std::string_view cause, std::string_view remedy) const {
  const auto given = values.find(name);
  const std::string value = option(name)->placeholder.empty() ? "" : " " + excerpt(text(name));
  throw InputError(fmt::format("{}--{}{} {}", given == values.end() ? "" : given->second.origin, name, value, cause),
                   remedy);
}

void Arguments::require(std::string_view name, std::string_view example) const {
  if (has(name)) return;
  throw InputError(fmt::format("adit {} needs --{}", command_.name, name),
                   fmt::format("add, say, --{} {}", name, example));
}

std::uint64_t Arguments::large_number(std::string_view name, std::uint64_t least) const {
  const std::string digits = text(name);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc::result_out_of_range) reject(name, "is too large", "give a smaller number");
  if (error != std::errc() || end != digits.data() + digits.size() || value < static_cast<std::int64_t>(least)) {
    reject(name, "is not possible", fmt::format("give a whole number, {} or more", least));
  }
  return static_cast<std::uint64_t>(std::min(value, INT64_MAX - 1));
}

std::uint32_t Arguments::number(std::string_view name, std::uint32_t least) const {
  if (!has(name) && option(name)->fallback.empty()) return UINT32_MAX;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(large_number(name, least), UINT32_MAX));
}

Fraction Arguments::decimal(std::string_view name) const {
  const auto value = Fraction::parse(text(name));
  if (!value)
    reject(name, "is not possible", "give a decimal that is not negative, such as 0.75, of at most 18 digits");
  return *value;
}

Threshold Arguments::threshold(std::string_view name) const {
  std::string typed = text(name);
  const bool is_percentage = typed.ends_with('%');
  if (is_percentage) typed.pop_back();
  const auto amount = Fraction::parse(typed);
  if (!amount || amount->numerator == 0 || (is_percentage ? *amount > Fraction{100} : amount->denominator != 1)) {
    reject(name, "is not possible", "give a count of 1 or more, or a percentage above 0 and up to 100, such as 5%");
  }
  return {*amount, is_percentage};
}

double Arguments::seconds(std::string_view name) const {
  const double value = with_unit(text(name), {{"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}, {"", 1}});
  if (value <= 0) reject(name, "is not a duration above zero", "write it like 90s, 10m or 2h");
  return value;
}

std::uint64_t Arguments::bytes(std::string_view name) const {
  std::string typed = text(name);
  if (typed.ends_with("iB")) typed.resize(typed.size() - 2);
  if (typed.ends_with('B') || typed.ends_with('b')) typed.pop_back();
  const double value = with_unit(typed, {{"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}, {"", 1}});
  if (value <= 0) reject(name, "is not a size", "write it like 512M or 4G");
  return static_cast<std::uint64_t>(std::min(value, 0x1p60));
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> entries;
  const std::string all = text(name);
  for (std::size_t at = 0, end = 0; at < all.size(); at = end + 1) {
    end = std::min(all.find(',', at), all.size());
    std::string entry = all.substr(at, end - at);
    entry.erase(entry.find_last_not_of(' ') + 1).erase(0, entry.find_first_not_of(' '));
    if (!entry.empty()) entries.push_back(std::move(entry));
  }
  return entries;
}

std::size_t Arguments::choice(std::string_view name, const std::vector<std::string_view>& choices) const {
  const auto found = std::ranges::find(choices, text(name));
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  std::string remedy = "choose among ";
  append_joined(remedy, choices, ", ", [&](std::string_view each) { remedy += each; });
  reject(name, "is not known", remedy);
}

std::size_t Arguments::choice(std::string_view name) const {
  std::vector<std::string_view> choices;
  for (std::string_view rest = option(name)->choices; !rest.empty();) choices.push_back(take_word(rest));
  return choice(name, choices);
}

}  // namespace adit::cli
