#include "adit/options/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"

namespace adit {

Given Given::of_list(std::vector<std::string> entries) {
  std::string text;
  append_joined(text, entries, ",", [&](const std::string& entry) {
    for (const char c : entry) (text += c == ',' ? "\\" : "") += c;
  });
  return {text, "", std::move(entries)};
}

std::vector<std::string> Given::list() const {
  if (entries) return *entries;
  std::vector<std::string> all(1);
  for (const char c : text) {
    if (c != ',') {
      all.back() += c;
    } else {
      all.back().ends_with('\\') ? void(all.back().back() = c) : void(all.emplace_back());
    }
  }
  for (std::string& entry : all) entry.erase(entry.find_last_not_of(' ') + 1).erase(0, entry.find_first_not_of(' '));
  std::erase(all, "");
  return all;
}

std::vector<std::string> Given::lines() const {
  std::vector<std::string> all(1);
  for (const char c : text) c == '\n' ? void(all.emplace_back()) : all.back().push_back(c);
  return std::erase(all, ""), all;
}

namespace option {
namespace {

constexpr const char* kImpossible = "is not possible";

struct Unit {
  std::string_view suffix;
  double factor;
};

/// Zero unless `text` is a number followed by one of `units`, in either case.
double with_unit(std::string text, std::initializer_list<Unit> units) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const Unit& unit : units) {
    if (!text.ends_with(unit.suffix)) continue;
    if (const auto amount = parse_decimal(text.substr(0, text.size() - unit.suffix.size())))
      return *amount * unit.factor;
  }
  return 0;
}

std::string as_typed(Fraction value) { return shortest_decimal(value.to_double()); }

}  // namespace

std::uint64_t parse_whole(std::string_view text, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::result_out_of_range || value > most) {
    throw BadValue{"is too large", fmt::format("give at most {}", most)};
  }
  if (error != std::errc() || end != text.data() + text.size() || value < least) {
    throw BadValue{kImpossible, fmt::format("give a whole number, {} or more", least)};
  }
  return value;
}

std::string choice_at(std::size_t place, std::string_view choices) {
  for (; place > 0; --place) choices.remove_prefix(std::min(choices.find(' '), choices.size() - 1) + 1);
  return std::string(choices.substr(0, choices.find(' ')));
}

std::size_t parse_choice(std::string_view text, std::string_view choices) {
  std::vector<std::string> names;
  while (!choice_at(names.size(), choices).empty()) names.push_back(choice_at(names.size(), choices));
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) throw BadValue{"is not known", fmt::format("choose among {}", fmt::join(names, ", "))};
  return static_cast<std::size_t>(found - names.begin());
}

Option flag(std::string_view name, bool& target, std::string_view help) {
  return {name, "", help, [&target](const Given&) { target = true; }};
}

Option decimal(std::string_view name, Fraction& target, std::string_view help, Fraction least, Fraction most) {
  const auto store = [=, &target](const Given& given) {
    const auto value = Fraction::parse(given.text);
    if (!value) throw BadValue{kImpossible, "give a decimal that is not negative, such as 0.75, of at most 18 digits"};
    if (*value < least) throw BadValue{kImpossible, fmt::format("give {} or more", as_typed(least))};
    if (*value > most) throw BadValue{kImpossible, fmt::format("give from {} to {}", as_typed(least), as_typed(most))};
    target = *value;
  };
  return {name, "X", help, store, as_typed(target)};
}

Option threshold(std::string_view name, Threshold& target, std::string_view help) {
  const auto store = [&target](const Given& given) {
    const bool is_percentage = given.text.ends_with('%');
    const auto amount = Fraction::parse(given.text.substr(0, given.text.size() - (is_percentage ? 1 : 0)));
    if (!amount || amount->numerator == 0 || (is_percentage ? *amount > Fraction{100} : amount->denominator != 1)) {
      throw BadValue{kImpossible, "give a count of 1 or more, or a percentage above 0 and up to 100, such as 5%"};
    }
    target = {*amount, is_percentage};
  };
  return {name, "N|P%", help, store, target.amount.numerator == 0 ? "" : as_typed(target.amount)};
}

Option globs(std::string_view name, std::vector<std::string>& target, std::string_view help) {
  return {name, "GLOBS", help, [&target](const Given& given) { target = given.list(); }};
}

Option seconds(std::string_view name, double& target, std::string_view help, std::string fallback) {
  const auto store = [&target](const Given& given) {
    target = with_unit(given.text, {{"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}, {"", 1}});
    if (target <= 0) throw BadValue{"is not a duration above zero", "write it like 90s, 10m or 2h"};
  };
  if (!fallback.empty()) store({fallback});
  return {name, "TIME", help, store, std::move(fallback)};
}

Option length(std::string_view name, std::optional<Instant>& target, std::string_view help) {
  return {name, "TIME", help, [&target](const Given& given) {
            target = parse_length(given.text);
            if (!target)
              throw BadValue{"is not a length of time above zero", "write it like 3600, 90s, 10m, 2h, 1d or 1w"};
          }};
}

Option bytes(std::string_view name, std::uint64_t& target, std::string_view help, std::uint64_t least) {
  const auto store = [=, &target](const Given& given) {
    std::string typed = given.text;
    if (typed.ends_with("iB")) typed.resize(typed.size() - 2);
    if (typed.ends_with('B') || typed.ends_with('b')) typed.pop_back();
    const double value = with_unit(typed, {{"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}, {"", 1}});
    if (value <= 0) throw BadValue{"is not a size", "write it like 512M or 4G"};
    target = static_cast<std::uint64_t>(std::min(value, 0x1p60));
    if (target < least) throw BadValue{"is too little", "give a size with its unit, such as 512M"};
  };
  return {name, "SIZE", help, store};
}

Option text(std::string_view name, std::string_view placeholder, std::string& target, std::string_view help) {
  return {name, placeholder, help, [&target](const Given& given) { target = given.text; }};
}

}  // namespace option
}  // namespace adit
