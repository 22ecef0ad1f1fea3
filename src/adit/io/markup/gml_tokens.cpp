#include "adit/io/markup/gml_tokens.hpp"

#include <charconv>

#include "adit/base/unicode.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// Those of HTML, in runs of consecutive characters. A point skips one.
constexpr std::pair<char32_t, std::string_view> kEntities[] = {
    {'"', "quot . . . amp apos"},
    {'<', "lt . gt"},
    {0xA0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
     "micro "
     "para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil "
     "Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
     "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml "
     "igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml "
     "yacute "
     "thorn yuml"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x178, "Yuml"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho . Sigma Tau Upsilon Phi "
     "Chi Psi Omega"},
    {0x3B1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon "
     "phi chi psi omega"},
    {0x2013, "ndash mdash . . . lsquo rsquo sbquo . ldquo rdquo bdquo . dagger Dagger bull . . . hellip"},
    {0x20AC, "euro"},
    {0x2122, "trade"},
};

/// The character for what stands between & and ;, or 0.
char32_t entity_code(std::string_view name) {
  for (auto [code, names] : kEntities) {
    for (; !names.empty() && name != "."; ++code) {
      if (take_word(names) == name) return code;
    }
  }
  if (!name.starts_with('#')) return 0;
  const bool hexadecimal = name.starts_with("#x");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = std::from_chars(name.data(), name.data() + name.size(), code, hexadecimal ? 16 : 10).ptr;
  return end != name.data() + name.size() || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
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
