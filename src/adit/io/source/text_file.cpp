#include "adit/io/source/text_file.hpp"

#include <fmt/format.h>

#include <atomic>
#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// How much of a file decides whether it is text, and how its lines end.
constexpr std::size_t kSampleBytes = 1 << 16;

constexpr std::size_t kCheckedBytes = 1 << 19;

bool ends_lines_in_returns(std::string_view sample) {
  std::ptrdiff_t lead = -std::ranges::count(sample, '\n');
  for (std::size_t at = sample.find('\r'); at < sample.size(); at = sample.find('\r', at + 1)) {
    const std::string_view next = sample.substr(at + 1, 1);
    lead += next == "\n" || next == "\r" ? 0 : 1;
  }
  return lead > 0;
}

Bytes with_line_feeds(std::string_view text) {
  Pen out;
  std::replace_copy(text.begin(), text.end(), out.room(text.size()), '\r', '\n');
  out.advance(text.size());
  return frozen(std::move(out));
}

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

}  // namespace

TextFile::TextFile(const InputFile& file, Content content)
    : name_(file.name),
      key_(file.key),
      given_encoding_(file.encoding),
      frame_(file.frame),
      content_(std::move(content)) {
  if (!frame_) decode();
}

void TextFile::decode() {
  const Bytes raw = content_.start;
  std::string encoding = given_encoding_.empty() ? declared_encoding(raw.view) : given_encoding_;
  if (raw.view.starts_with(kByteOrderMark)) encoding = "UTF-8";
  const char* foreign = tidy();
  std::string_view rest = text();
  const bool is_enough = !has_more() || (held_back_.size() <= kPartBytes / 2 && !take_content_line(rest).empty());
  if (foreign == nullptr && (encoding.empty() || encoding == "UTF-8") && is_enough) return;
  if (has_more()) return void(*this = whole());
  // One option names the encoding of all files, and some of them may be Unicode.
  const auto is_high = [](char byte) { return (byte & 0x80) != 0; };
  const auto offset = static_cast<std::size_t>(
      foreign != nullptr ? foreign - text().data() : std::ranges::find_if(text(), is_high) - text().begin());
  const std::string found = detected_encoding(
      raw.view.substr(std::min(offset, raw.view.size()) / kSampleBytes * kSampleBytes, 2 * kSampleBytes));
  if (encoding.empty() || (found.starts_with("UTF") && (foreign == nullptr) == (found == "UTF-8")))
    encoding = detected_encoding_ = found;
  if (foreign == nullptr && (encoding.empty() || encoding == "UTF-8")) return;
  if (!encoding.empty() && encoding != "UTF-8") {
    content_.start = converted(raw.view, encoding, name_);
    if ((foreign = tidy()) == nullptr) return;
  }
  if (const std::string_view top = text().substr(0, kSampleBytes);
      top.find('\0') < top.find('\n') || std::ranges::count(top, '\0') > 4)
    fail("this is neither text nor a whole archive or HDF5 file", "check the path, or save the graph as UTF-8 text");
  if (*foreign == '\0') fail(foreign, "this line has a zero byte, so the file is damaged", "copy or save it again");
  fail(foreign, "this line is not UTF-8, and its encoding is in doubt",
       "name it, as in `encoding` windows-1252 for Western Europe and the Americas, or save the file as UTF-8"_msg);
}

const char* TextFile::tidy() {
  std::string_view& view = content_.start.view;
  while (view.starts_with(kByteOrderMark)) view.remove_prefix(kByteOrderMark.size());
  if (!has_more() && ends_lines_in_returns(view.substr(0, kSampleBytes))) content_.start = with_line_feeds(view);
  // DOS ends a file with this.
  if (!has_more() && view.ends_with('\x1A')) view.remove_suffix(1);
  held_back_ = has_more() ? view.substr(view.rfind('\n') + 1) : "";
  view.remove_suffix(held_back_.size());
  return check_bytes();
}

TextFile TextFile::whole() const {
  if (!content_.whole || (!has_more() && first_line_ == 1)) return *this;
  const TextFile all({.name = name_, .key = key_, .encoding = given_encoding_}, content_.whole());
  std::string_view rest = all.text();
  for (std::size_t line = 1; line < first_line_; ++line) take_line(rest);
  return all.from(rest.data());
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
  later.content_.start.view.remove_prefix(static_cast<std::size_t>(at - text().data()));
  return later;
}

TextFile TextFile::next_part(std::string_view unread) const {
  TextFile next = from(unread.data());
  Pen buffer;
  buffer.room(unread.size() + held_back_.size() + kPartBytes);
  buffer << unread;
  buffer << held_back_;
  // Parts double while a quote stays open, so that they are not copied too often.
  if (!content_.rest->fill(buffer, buffer.size() + std::max(kPartBytes, unread.size()))) next.content_.rest.reset();
  next.content_.start = frozen(std::move(buffer));
  return next.tidy() == nullptr && next.held_back_.size() <= kPartBytes / 2 ? next : next.whole();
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
  std::atomic<bool> marked = false;
  parallel_for(chunks.size(), [&](std::size_t i) {
    sound[i] = std::min(chunks[i].find('\0'), valid_utf8_size(chunks[i]));
    if (!quoted && chunks[i].find('"') != std::string_view::npos) quoted = true;
    if (!marked && !marked_lines(chunks[i], 1).empty()) marked = true;
    if (chunks.size() > 1) release(chunks[i]);
  });
  has_quotes_ = quoted;
  has_marked_ids_ = marked;
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    if (sound[i] < chunks[i].size()) return chunks[i].data() + sound[i];
  }
  return nullptr;
}

void TextFile::note_doubts(Notes& notes) const {
  if (!detected_encoding_.empty() && !detected_encoding_.starts_with("UTF"))
    notes.push_back(
        fmt::format("{}: not UTF-8, so read as {}; `encoding` names another"_msg, name_, detected_encoding_));
  if (text().empty() || has_more() || std::string_view("\n>}]$").find(text().back()) != std::string_view::npos) return;
  notes.push_back(name_ + ": the last line has no line end; check that the file is not cut short");
}

void TextFile::fail(const char* at, std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, first_line_ + static_cast<std::size_t>(std::count(text().data(), at, '\n')), cause, remedy);
}

void TextFile::fail(std::string_view cause, std::string_view remedy) const {
  throw InputError(name_, 0, cause, remedy);
}

}  // namespace adit
