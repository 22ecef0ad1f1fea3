#include "adit/base/natural_order.hpp"

#include <algorithm>
#include <charconv>
#include <span>
#include <string>

#include "adit/base/unicode.hpp"

namespace adit {
namespace {

constexpr std::string_view kMonths[] = {"january", "february", "march",     "april",   "may",      "june",
                                        "july",    "august",   "september", "october", "november", "december"};
constexpr std::string_view kDays[] = {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
constexpr std::string_view kOrdinals[] = {"first", "second",  "third",  "fourth", "fifth",
                                          "sixth", "seventh", "eighth", "ninth",  "tenth"};

/// Appends its counts to `key`, and returns the rest, with # for a number and @ for a word that comes round again.
std::string pattern_of(const std::string& name, std::vector<std::uint64_t>& key) {
  std::string pattern;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end) {
    const bool is_number = name[at] >= '0' && name[at] <= '9';
    end = std::clamp(name.find_first_not_of(is_number ? "0123456789" : "abcdefghijklmnopqrstuvwxyz", at), at + 1,
                     name.size());
    const std::string_view word(&name[at], end - at);
    const auto counts_in = [&](std::span<const std::string_view> words, std::size_t least) {
      const auto found = std::ranges::find_if(
          words, [&](std::string_view each) { return word.size() >= least && each.starts_with(word); });
      return found != words.end() && (key.push_back(static_cast<std::uint64_t>(found - words.begin())), true);
    };
    if (is_number) {
      std::from_chars(word.data(), word.data() + word.size(), key.emplace_back(UINT64_MAX));
      pattern += '#';
    } else if (counts_in(kMonths, 3) || counts_in(kDays, 3)) {
      pattern += '@';
    } else if (counts_in(kOrdinals, 5)) {
      pattern += '#';
    } else if (!pattern.ends_with('#') || (word != "st" && word != "nd" && word != "rd" && word != "th")) {
      pattern += word;
    }
  }
  if (name.size() != 1 || !key.empty()) return pattern;
  return key.push_back(static_cast<unsigned char>(name[0])), "#";
}

}  // namespace

std::vector<std::vector<std::uint64_t>> natural_keys(const std::vector<std::string_view>& names) {
  std::vector<std::vector<std::uint64_t>> keys(names.size());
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
  // Which count comes first? Is t0.5 after t0.25? Does the year start in January?
  const bool is_in_doubt = (varying > 1 && !pattern.ends_with("#:#")) || pattern.find("#.#") != std::string::npos ||
                           pattern.find("#,#") != std::string::npos ||
                           (!has_year && pattern.find('@') != std::string::npos);
  return is_in_doubt && !std::ranges::is_sorted(keys) ? decltype(keys)() : keys;
}

}  // namespace adit
