#include "adit/io/markup/gml_tokens.hpp"

#include <charconv>

#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// The character for what stands between & and ;, or 0.
char32_t entity_code(std::string_view name) {
  std::string_view known = "quot \" amp & lt < gt > apos '";
  while (!known.empty()) {
    const bool matches = take_word(known) == name;
    if (const std::string_view character = take_word(known); matches) return static_cast<char32_t>(character[0]);
  }
  if (!name.starts_with('#')) return 0;
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = std::from_chars(name.data(), name.data() + name.size(), code, hexadecimal ? 16 : 10).ptr;
  return end != name.data() + name.size() || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

void append_utf8(std::string& out, char32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>(trailing == 0 ? code : (0xFF80U >> trailing) | (code >> 6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

}  // namespace

std::string GmlToken::value() const {
  constexpr std::size_t kLongestEntity = 10;
  std::string decoded;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
    const std::size_t end = rest[0] == '&' ? rest.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const char32_t code = end == std::string_view::npos ? 0 : entity_code(rest.substr(1, end - 1));
    if (code == 0) {
      decoded += rest[0];
    } else {
      append_utf8(decoded, code);
      rest.remove_prefix(end);
    }
  }
  return decoded;
}

GmlToken take_gml_token(const TextFile& file, std::string_view& rest) {
  using Kind = GmlToken::Kind;
  while (true) {
    rest = past_white_space(rest);
    if (!rest.starts_with('#')) break;
    take_line(rest);
  }
  if (rest.empty()) return {Kind::kEnd, rest};
  if (rest[0] == '"') {
    if (rest.find('"', 1) == std::string_view::npos) {
      file.fail(rest.data(), "a quote opens here and never closes", "close it, or check whether the file is cut short");
    }
    rest.remove_prefix(1);
    return {Kind::kString, take_until(rest, '"')};
  }
  const Kind kind = rest[0] == '[' ? Kind::kOpen : rest[0] == ']' ? Kind::kClose : Kind::kWord;
  const GmlToken token{kind, rest.substr(0, kind == Kind::kWord ? rest.find_first_of(" \t\r\n[]\"") : 1)};
  rest.remove_prefix(token.text.size());
  return token;
}

}  // namespace adit
