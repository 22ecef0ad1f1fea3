#include "adit/io/source/bytes.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <memory>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// Without a mark, UTF-16 shows by the zero half of its ASCII characters.
std::string unmarked_utf16(std::string_view text) {
  text = text.substr(0, 1024);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < text.size(); ++i) zeros[i % 2] += text[i] == '\0' ? 1 : 0;
  const auto leads = [&](std::size_t half) {
    return 4 * zeros[half] > text.size() && 16 * zeros[1 - half] < zeros[half];
  };
  return text.size() < 6 ? "" : leads(1) ? "UTF-16LE" : leads(0) ? "UTF-16BE" : "";
}

std::string declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml")) return {};
  std::string_view rest = text.substr(0, std::min<std::size_t>(text.find('>'), 256));
  rest.remove_prefix(std::min(rest.find("encoding"), rest.size()));
  const std::size_t quote = rest.find_first_of("\"'");
  if (quote == std::string_view::npos) return {};
  const char mark = rest[quote];
  rest.remove_prefix(quote + 1);
  const std::string name = lower_case(take_until(rest, mark));
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return name.starts_with("utf") || name.ends_with("ascii") ? "" : name == "iso-8859-1" ? "WINDOWS-1252" : name;
}

}  // namespace

std::string marked_encoding(std::string_view text) {
  using namespace std::string_view_literals;
  if (text.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (text.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (text.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (text.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (text.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  const std::string wide = unmarked_utf16(text);
  return wide.empty() ? declared_encoding(text) : wide;
}

bool looks_western(std::string_view text) {
  std::size_t run = 0;
  std::size_t high = 0;
  std::size_t in_runs = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    run = static_cast<unsigned char>(text[i]) < 0x80 ? 0 : run + 1;
    if (run == 0) continue;
    if (run == 1 && valid_utf8_size(text.substr(i, 4)) > 1) return false;
    ++high;
    in_runs += run > 2 ? 1 : 0;
  }
  return 8 * in_runs <= high;
}

Bytes converted(std::string_view text, const std::string& encoding, std::string_view file) {
  // After a slash come flags, which could tell iconv to skip what it cannot read.
  iconv_t opened = iconv_open("UTF-8", encoding.find('/') == std::string::npos ? encoding.c_str() : "?");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(file, 0, fmt::format("the encoding {} is unknown", excerpt(encoding)),
                     "give `encoding` one of those that 'iconv -l' lists"_msg);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  constexpr std::size_t kStep = 1 << 16;
  ByteBuffer out;
  char* from = const_cast<char*>(text.data());
  for (std::size_t left = text.size(); left > 0;) {
    char* to = out.room(kStep);
    std::size_t room = kStep;
    const bool failed = iconv(opened, &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
    out.advance(kStep - room);
    if (!failed) continue;
    const Bytes sound = std::move(out).freeze();
    throw InputError(file, 1 + static_cast<std::size_t>(std::ranges::count(sound.view, '\n')),
                     fmt::format("this is not {} text, or is cut short", printable(encoding)),
                     "name its encoding with `encoding`, or save it again as UTF-8"_msg);
  }
  return std::move(out).freeze();
}

}  // namespace adit
