#include "adit/io/text_file.hpp"

#include <algorithm>
#include <utility>

#include "adit/base/error.hpp"

namespace adit {
namespace {

/// How much of a file decides whether it is text, and how its lines end.
constexpr std::size_t kSampleBytes = 1 << 16;

void append_utf8(ByteBuffer& out, char32_t code) {
  const std::size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  char* const bytes = out.room(size);
  for (std::size_t i = size - 1; i > 0; --i, code >>= 6) bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
  bytes[0] = static_cast<char>(size == 1 ? code : (0xFF00U >> size) | code);
  out.advance(size);
}

Bytes with_line_feeds(std::string_view text) {
  ByteBuffer out;
  std::replace_copy(text.begin(), text.end(), out.room(text.size()), '\r', '\n');
  out.advance(text.size());
  return std::move(out).freeze();
}

}  // namespace

TextFile::TextFile(std::string name, Bytes bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {
  if (text().starts_with("\xFF\xFE") || text().starts_with("\xFE\xFF")) decode_utf16(text()[0] == '\xFE');
  if (text().starts_with("\xEF\xBB\xBF")) bytes_.view.remove_prefix(3);

  const auto sample_has = [&](char mark) { return text().substr(0, kSampleBytes).find(mark) != std::string::npos; };
  if (sample_has('\0')) {
    fail("this is neither text nor a whole archive or HDF5 file", "check the path, or save the graph as UTF-8 text");
  }
  if (!sample_has('\n') && sample_has('\r')) bytes_ = with_line_feeds(text());
}

void TextFile::decode_utf16(bool big_endian) {
  std::string_view rest = text();
  const auto broken = [&] { fail("this UTF-16 text is cut short or damaged", "save it again, as UTF-8"); };
  const auto take_unit = [&] {
    if (rest.size() < 2) broken();
    const auto first = static_cast<unsigned char>(rest[0]);
    const auto second = static_cast<unsigned char>(rest[1]);
    rest.remove_prefix(2);
    return static_cast<char32_t>(big_endian ? first << 8 | second : second << 8 | first);
  };
  ByteBuffer out;
  while (!rest.empty()) {
    char32_t code = take_unit();
    if (code >= 0xD800 && code < 0xE000) {
      const char32_t low = take_unit();
      if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000) broken();
      code = 0x10000 + ((code - 0xD800) << 10 | (low - 0xDC00));
    }
    append_utf8(out, code);
  }
  bytes_ = std::move(out).freeze();
}

void TextFile::note_open_end(std::vector<std::string>& notes) const {
  if (text().empty() || text().back() == '\n') return;
  notes.push_back(name_ + ": the last line has no line end; check that the file is not cut short");
}

void TextFile::fail(const char* at, std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, 1 + static_cast<std::size_t>(std::count(text().data(), at, '\n')), cause, remedy);
}

void TextFile::fail(std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, 0, cause, remedy);
}

}  // namespace adit
