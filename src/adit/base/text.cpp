#include "adit/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <functional>
#include <numeric>
#include <span>

#include "adit/base/decimal.hpp"

namespace adit {
namespace {

struct Character {
  char32_t code = 0;
  std::size_t size = 1;
  bool valid = false;
};

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  return size < 0 ? Character() : Character{static_cast<char32_t>(code), static_cast<std::size_t>(size), true};
}

/// C0 and C1 controls, line separators, and the marks that reorder text on screen.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

void append_escape(std::string& out, char32_t code) {
  if (code == '\n') {
    out += "\\n";
  } else if (code == '\t') {
    out += "\\t";
  } else if (code == '\r') {
    out += "\\r";
  } else {
    out += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
  }
}

/// Appends `text`, escaping control characters other than those in `kept`.
void append_tamed(std::string& out, std::string_view text, std::string_view kept, std::string_view quoted) {
  const char quote = quoted.empty() ? '\0' : quoted.back();
  const char escape = quoted.empty() ? '\0' : quoted.front();
  const auto is_plain = [&](char c) { return c >= ' ' && c <= '~' && c != quote && c != escape; };
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
    out += text.substr(0, plain);
    if (text.remove_prefix(plain); text.empty()) return;
    const Character character = first_character(text);
    if (!character.valid) {
      out += "\xEF\xBF\xBD";
    } else if (is_control(character.code) && kept.find(text[0]) == std::string_view::npos) {
      append_escape(out, character.code);
    } else {
      if (quoted.find(text[0]) != std::string_view::npos) out += quoted[0];
      out += text.substr(0, character.size);
    }
    text.remove_prefix(character.size);
  }
}

bool is_negative_number(std::string_view text) {
  return text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

/// One that has a guard of its own gets a second, so that it can be told apart.
bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
         !is_negative_number(text);
}

}  // namespace

std::size_t valid_utf8_size(std::string_view text) {
  constexpr std::size_t kStride = 64;
  std::size_t size = 0;
  while (size < text.size()) {
    const std::size_t end = std::min(size + kStride, text.size());
    std::array<std::uint64_t, kStride / 8> words;
    if (end - size == kStride) {
      std::memcpy(words.data(), text.data() + size, kStride);
      if ((std::reduce(words.begin(), words.end(), std::uint64_t{0}, std::bit_or()) & 0x8080808080808080) == 0)
        size = end;
    }
    while (size < end) {
      const Character character = first_character(text.substr(size));
      if (!character.valid) return size;
      size += character.size;
    }
  }
  return size;
}

void append_json(std::string& out, std::string_view text) {
  out += '"';
  append_tamed(out, text, "", "\\\"");
  out += '"';
}

std::string json_string(std::string_view text) {
  std::string out;
  append_json(out, text);
  return out;
}

std::string with_quotes_doubled(std::string_view text) {
  std::string doubled;
  for (const char c : text) doubled.append(c == '"' ? 2 : 1, c);
  return doubled;
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') && needs_guard(cell.substr(1)) ? 1 : 0);
}

void append_csv(std::string& out, std::string_view text) {
  const bool formula = needs_guard(text);
  const bool quoted = text.find_first_of(",;\"\n\t") != std::string_view::npos;
  if (quoted) out += '"';
  if (formula) out += '\'';
  append_tamed(out, text, "\n\t", "\"");
  if (quoted) out += '"';
}

void append_markup(std::string& out, std::string_view text) {
  std::string tamed;
  append_tamed(tamed, text, "\n\t\r", "");
  for (std::string_view rest = tamed; !rest.empty();) {
    const Character character = first_character(rest);
    const auto code = static_cast<unsigned>(character.code);
    if (code == 0xFFFE || code == 0xFFFF) {
      // XML has no way to write these two.
      append_escape(out, code);
    } else if (std::string_view("<>&\"'\n\t\r").find(rest[0]) != std::string_view::npos) {
      out += fmt::format("&#{};", code);
    } else {
      out += rest.substr(0, character.size);
    }
    rest.remove_prefix(character.size);
  }
}

std::string printable(std::string_view text) {
  std::string out;
  append_tamed(out, text, "", "");
  return out;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::size_t size = 0;
  while (size < text.size() && size < kLongest) size += first_character(text.substr(size)).size;
  return fmt::format("'{}{}'", printable(text.substr(0, size)), size < text.size() ? "..." : "");
}

std::string first_few(const std::vector<std::string_view>& names) {
  constexpr std::size_t kFew = 3;
  std::string text;
  for (std::size_t i = 0; i < names.size() && i < kFew; ++i) text += (i == 0 ? "" : ", ") + excerpt(names[i]);
  return names.size() > kFew ? fmt::format("{} and {} more", text, with_commas(names.size() - kFew)) : text;
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
  if (names.size() <= 1) return names.empty() ? "" : names[0];
  const bool is_whole = names.size() <= most + 1;
  return fmt::format("{} and {}", fmt::join(std::span(names).first(is_whole ? names.size() - 1 : most), ", "),
                     is_whole ? names.back() : with_commas(names.size() - most) + " more");
}

std::string with_commas(std::uint64_t number) { return with_commas(std::to_string(number)); }

std::string with_commas(std::string digits) {
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t number, std::string_view one, std::string_view many) {
  if (number != 1 && many.empty()) return fmt::format("{} {}s", with_commas(number), one);
  return fmt::format("{} {}", with_commas(number), number == 1 ? one : many);
}

std::string real_number(double value) {
  std::string text = fmt::format("{}", value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string rounded(double value) {
  if (value >= 10) return with_commas(fmt::format("{:.0f}", std::round(value)));
  return value >= 1 ? fmt::format("{:.1f}", value) : fmt::format("{:.2g}", value);
}

std::string brief_chance(std::string_view spelled) {
  const std::size_t mark = spelled.find('e');
  const std::optional<double> whole = parse_decimal(spelled);
  if (whole && (*whole >= DBL_MIN || mark == std::string_view::npos)) return fmt::format("{:.3g}", *whole);
  return fmt::format("{:.2f}{}", parse_decimal(spelled.substr(0, mark)).value_or(0),
                     spelled.substr(std::min(mark, spelled.size())));
}

std::string quoted_for_shell(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("%+,-./:=@_").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string duration(double seconds) {
  const auto whole = static_cast<std::uint64_t>(seconds);
  if (whole >= 3600) return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
  if (whole >= 60) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
}

}  // namespace adit
