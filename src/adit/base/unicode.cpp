#include "adit/base/unicode.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace adit {
namespace {

std::string mapped(std::string_view text, int options) {
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), static_cast<utf8proc_ssize_t>(text.size()),
                   &bytes, static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

/// Ordering a run of marks takes time by the square of its length, and no name is so long.
bool is_name_sized(std::string_view text) { return text.size() <= 4096; }

}  // namespace

std::string composed(std::string_view text) {
  return may_be_decomposed(text) && is_name_sized(text) ? mapped(text, 0) : std::string(text);
}

std::string case_folded(std::string_view text) {
  std::string folded(text);
  bool is_ascii = true;
  for (char& byte : folded) {
    is_ascii = is_ascii && static_cast<unsigned char>(byte) < 0x80;
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return is_ascii || !is_name_sized(text) ? folded : mapped(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT);
}

void append_utf8(std::string& out, char32_t code) {
  utf8proc_uint8_t bytes[4];
  out.append(bytes, bytes + utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes));
}

}  // namespace adit
