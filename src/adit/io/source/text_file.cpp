#include "adit/io/source/text_file.hpp"

#include <fmt/format.h>

#include <atomic>
#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// How much of a file decides whether it is text, and how its lines end.
constexpr std::size_t kSampleBytes = 1 << 16;

constexpr std::size_t kCheckedBytes = 4 << 20;

bool ends_lines_in_returns(std::string_view sample) {
  std::ptrdiff_t lead = -std::ranges::count(sample, '\n');
  for (std::size_t at = sample.find('\r'); at < sample.size(); at = sample.find('\r', at + 1)) {
    const std::string_view next = sample.substr(at + 1, 1);
    lead += next == "\n" || next == "\r" ? 0 : 1;
  }
  return lead > 0;
}

Bytes with_line_feeds(std::string_view text) {
  ByteBuffer out;
  std::replace_copy(text.begin(), text.end(), out.room(text.size()), '\r', '\n');
  out.advance(text.size());
  return std::move(out).freeze();
}

[[noreturn]] void read_again_whole() {
  throw ReadAgain{[](Conventions& conventions) { conventions.streams = false; }};
}

}  // namespace

TextFile::TextFile(const InputFile& file, Content content)
    : name_(file.name), key_(file.key), bytes_(std::move(content.start)), rest_(std::move(content.rest)) {
  const std::string marked = marked_encoding(text());
  const std::string encoding = marked.starts_with("UTF") || file.encoding.empty() ? marked : file.encoding;
  if (!encoding.empty() && encoding != "UTF-8") {
    require_whole();
    bytes_ = converted(text(), encoding, name_);
  }
  while (text().starts_with("\xEF\xBB\xBF")) bytes_.view.remove_prefix(3);

  const std::string_view sample = text().substr(0, kSampleBytes);
  if (sample.find('\0') != std::string_view::npos) {
    fail("this is neither text nor a whole archive or HDF5 file", "check the path, or save the graph as UTF-8 text");
  }
  if (ends_lines_in_returns(sample)) {
    require_whole();
    bytes_ = with_line_feeds(text());
  }
  keep_whole_lines();

  const char* const foreign = check_bytes();
  if (foreign == nullptr) return;
  require_whole();
  if (!encoding.empty() || !looks_western(text())) {
    fail(foreign, "this line is not UTF-8",
         "name the file's encoding, as in `encoding` windows-1251, or save it again as UTF-8"_msg);
  }
  bytes_ = converted(text(), "WINDOWS-1252", name_);
  guessed_encoding_ = true;
}

void TextFile::keep_whole_lines() {
  if (!has_more()) {
    // DOS ends a file with this.
    if (text().ends_with('\x1A')) bytes_.view.remove_suffix(1);
    return;
  }
  held_back_ = text().substr(text().rfind('\n') + 1);
  if (held_back_.size() > kPartBytes / 2) read_again_whole();
  bytes_.view.remove_suffix(held_back_.size());
}

void TextFile::require_whole() const {
  if (has_more()) read_again_whole();
}

std::size_t TextFile::line_at(const char* at) const {
  const auto offset = static_cast<std::size_t>(at - text().data());
  const std::size_t first = std::min(offset, counted_bytes_);
  const std::string_view between = text().substr(first, std::max(offset, counted_bytes_) - first);
  const auto lines = static_cast<std::size_t>(std::ranges::count(between, '\n'));
  if (between.size() > kChunkBytes) release(between);
  counted_lines_ = offset < counted_bytes_ ? counted_lines_ - lines : counted_lines_ + lines;
  counted_bytes_ = offset;
  return first_line_ + counted_lines_;
}

TextFile TextFile::from(const char* at) const {
  TextFile later = *this;
  later.first_line_ = line_at(at);
  later.counted_bytes_ = later.counted_lines_ = 0;
  later.bytes_.view.remove_prefix(static_cast<std::size_t>(at - text().data()));
  return later;
}

TextFile TextFile::next_part(std::string_view unread) const {
  TextFile next = from(unread.data());
  ByteBuffer buffer;
  buffer.room(unread.size() + held_back_.size() + kPartBytes);
  buffer.append(unread);
  buffer.append(held_back_);
  if (!rest_->fill(buffer, buffer.size() + kPartBytes)) next.rest_.reset();
  next.bytes_ = std::move(buffer).freeze();
  next.keep_whole_lines();
  if (next.check_bytes() != nullptr) read_again_whole();
  return next;
}

bool TextFile::has_extension(std::string_view words) const {
  const std::size_t point = key_.rfind('.');
  return point != std::string::npos && is_among(std::string_view(key_).substr(point + 1), words);
}

const char* TextFile::check_bytes() {
  // JSON and XML need no line ends.
  const std::string_view start = past_white_space(text());
  const bool has_lines = !start.starts_with('<') && !start.starts_with('{');
  std::vector<std::string_view> chunks;
  for (std::string_view rest = text(); !rest.empty(); rest.remove_prefix(chunks.back().size())) {
    const std::string_view chunk = chunks.emplace_back(first_chunk(rest, kCheckedBytes));
    release(chunk);
    if (!has_lines || chunk.size() <= kLongestLine) continue;
    const std::string_view last = chunk.substr(chunk.rfind('\n', kCheckedBytes - 1) + 1);
    if (last.size() > kLongestLine) {
      fail(last.data(), fmt::format("this line is longer than {} MiB", kLongestLine >> 20),
           "check the file's line ends");
    }
  }
  std::vector<std::size_t> sound(chunks.size());
  std::atomic<bool> quoted = false;
  parallel_for(chunks.size(), [&](std::size_t i) {
    sound[i] = std::min(chunks[i].find('\0'), valid_utf8_size(chunks[i]));
    if (!quoted && chunks[i].find('"') != std::string_view::npos) quoted = true;
    if (chunks.size() > 1) release(chunks[i]);
  });
  has_quotes_ = quoted;
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    if (sound[i] == chunks[i].size()) continue;
    if (const std::size_t zero = text().find('\0'); zero != std::string_view::npos) {
      fail(&text()[zero], "this line has a zero byte, so the file is damaged", "copy or save it again");
    }
    return chunks[i].data() + sound[i];
  }
  return nullptr;
}

void TextFile::note_encoding(Notes& notes) const {
  if (guessed_encoding_) notes.push_back(name_ + ": not UTF-8, so read as Windows-1252; `encoding` names another"_msg);
}

void TextFile::note_doubts(Notes& notes) const {
  note_encoding(notes);
  if (text().empty() || text().back() == '\n' || has_more()) return;
  notes.push_back(name_ + ": the last line has no line end; check that the file is not cut short");
}

void TextFile::fail(const char* at, std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, first_line_ + static_cast<std::size_t>(std::count(text().data(), at, '\n')), cause, remedy);
}

void TextFile::fail(std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, 0, cause, remedy);
}

}  // namespace adit
