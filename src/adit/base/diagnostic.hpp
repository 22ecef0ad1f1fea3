#pragma once

// What Adit tells its user. A text marks the options that it names, and each front end spells those its own way.

#include <algorithm>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace adit {

struct Diagnostic {
  enum class Level { note, warning };

  template <std::convertible_to<std::string_view> Text>
  Diagnostic(const Text& line, Level gravity = Level::note) : text(line), level(gravity) {}

  std::string text;
  Level level;
};

using Notes = std::vector<Diagnostic>;

inline Diagnostic warning(std::string_view text) { return {text, Diagnostic::Level::warning}; }

/// A literal whose pairs of backticks have become control characters, which no printable text of a user's has.
template <std::size_t kSize>
struct MarkedText {
  consteval MarkedText(const char (&literal)[kSize]) {
    bool is_inside = false;
    for (std::size_t i = 0; i < kSize; ++i)
      text[i] = literal[i] != '`' ? literal[i] : (is_inside ^= true) ? '\1' : '\2';
  }
  char text[kSize]{};
};

/// "give `min-support`"_msg names an option.
template <MarkedText kText>
consteval const char* operator""_msg() {
  return kText.text;
}

inline std::string marked(std::string_view option) { return '\1' + std::string(option) + '\2'; }

using Speller = std::function<std::string(std::string_view option)>;

inline std::string spelled(std::string_view text, const Speller& spell) {
  std::string out;
  for (std::size_t end = 0; (end = text.find('\2')) != text.npos; text.remove_prefix(end + 1)) {
    const std::size_t start = std::min(text.rfind('\1', end), end);
    out += text.substr(0, start);
    if (start < end) out += spell(text.substr(start + 1, end - start - 1));
  }
  return out += text;
}

}  // namespace adit
