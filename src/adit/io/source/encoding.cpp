#include "adit/io/source/bytes.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <unicode/ucsdet.h>
#include <algorithm>
#include <cerrno>
#include <memory>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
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

std::string detected_encoding(std::string_view text) {
  constexpr int kSure = 80;
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), text.data(), static_cast<std::int32_t>(text.size()), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  return match != nullptr && ucsdet_getConfidence(match, &status) >= kSure ? ucsdet_getName(match, &status) : "";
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
  Pen out;
  char* from = const_cast<char*>(text.data());
  for (std::size_t left = text.size(); left > 0;) {
    char* to = out.room(kStep);
    std::size_t room = kStep;
    const bool failed = iconv(opened, &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
    out.advance(kStep - room);
    if (!failed) continue;
    const Bytes sound = frozen(std::move(out));
    throw InputError(file, 1 + static_cast<std::size_t>(std::ranges::count(sound.view, '\n')),
                     fmt::format("this is not {} text, or is cut short", printable(encoding)),
                     "name its encoding with `encoding`, or save it again as UTF-8"_msg);
  }
  return frozen(std::move(out));
}

}  // namespace adit
