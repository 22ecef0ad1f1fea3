#include "adit/io/source/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <memory>
#include <new>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/decompressor.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {
namespace {

constexpr std::size_t kTarBlock = 512;

la_ssize_t read_piece(archive* /*reader*/, void* stream, const void** start) {
  const std::optional<std::string_view> piece = static_cast<Decompressor*>(stream)->next();
  if (!piece) return -1;
  *start = piece->data();
  return static_cast<la_ssize_t>(piece->size());
}

/// libarchive spells members' names for the thread's locale, and drops those that it cannot.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { ::uselocale(before_); }

 private:
  static locale_t utf8() {
    static const locale_t locale = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }
  locale_t before_ = ::uselocale(utf8());
};

class Unpacker : public MemberStream {
 public:
  Unpacker(Bytes packed, std::string_view name)
      : packed_(std::move(packed)), name_(name), decompressor_(Decompressor::of(packed_.view)) {
    if (!archive_) throw std::bad_alloc();
    // Only the seekable zip reader insists on the closing directory, and so notices a cut.
    for (const auto support : {archive_read_support_filter_bzip2, archive_read_support_filter_xz,
                               archive_read_support_format_tar, archive_read_support_format_zip_seekable,
                               archive_read_support_format_raw, archive_read_support_format_empty}) {
      support(get());
    }
    const int status = decompressor_ ? archive_read_open(get(), decompressor_.get(), nullptr, read_piece, nullptr)
                                     : archive_read_open_memory(get(), packed_.view.data(), packed_.view.size());
    if (status != ARCHIVE_OK) fail();
  }

  std::vector<ArchiveMember> members() {
    std::vector<ArchiveMember> found;
    for (archive_entry* entry = nullptr; (entry = next_entry()) != nullptr;) {
      if (format() == ARCHIVE_FORMAT_RAW) {
        if (!decompressor_ && archive_filter_code(get(), 0) == ARCHIVE_FILTER_NONE) {
          fail("its index or header is missing");
        }
        return {member("", true)};
      }
      if (archive_entry_filetype(entry) == AE_IFDIR) continue;
      const std::string path = path_of(entry);
      if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) {
        throw InputError(name_, 0, fmt::format("its member {} is a link or a special file", excerpt(path)),
                         "pack the files themselves, as 'tar -h --hard-dereference' does");
      }
      // A member of a tar file cannot be reached again without unpacking all before it.
      found.push_back(member(path, format() == ARCHIVE_FORMAT_ZIP && archive_entry_size(entry) > kLargeMember));
      if (found.back().entry) count(static_cast<std::size_t>(archive_entry_size(entry)), packed_.view.size());
    }
    // libarchive accepts a tar file that stops between two members.
    const auto closing = archive_filter_bytes(get(), 0) - archive_read_header_position(get());
    if (format() == ARCHIVE_FORMAT_TAR && closing < static_cast<la_int64_t>(kTarBlock)) fail("its end is missing");
    // A checksum comes after the end of a tar file.
    for (std::size_t got = 1; decompressor_ && got > 0; count(got, consumed())) {
      got = decompressor_->next().value_or("").size();
    }
    if (decompressor_ && decompressor_->fault() != nullptr) fail();
    // An empty file that was compressed, as a result without patterns may be.
    if (format() == ARCHIVE_FORMAT_EMPTY) found.emplace_back();
    return found;
  }

  /// Null at the end.
  archive_entry* next_entry() {
    const Utf8Locale locale;
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(get(), &entry);
    if (status == ARCHIVE_EOF) return nullptr;
    // A warning here is about the spelling of a name.
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    if (++entries_ > kMostMembers) {
      throw InputError(name_, 0, fmt::format("this archive has over {} members", with_commas(kMostMembers)),
                       "pack the graph's files alone");
    }
    return entry;
  }

  /// The buffer grows with what really arrives, since the size in a header may lie.
  bool fill(Pen& buffer, std::size_t size) override {
    while (buffer.size() < size) {
      const std::size_t step = std::min(std::clamp<std::size_t>(buffer.size(), 1 << 12, 1 << 22), size - buffer.size());
      const la_ssize_t got = archive_read_data(get(), buffer.room(step), step);
      if (got < 0) fail();
      if (got == 0) return false;
      buffer.advance(static_cast<std::size_t>(got));
      count(static_cast<std::size_t>(got), consumed());
      if (step > 1 << 20) packed_.release(packed_.view);
    }
    return true;
  }

 private:
  static constexpr la_int64_t kLargeMember = 16 << 20;

  [[nodiscard]] archive* get() const { return archive_.get(); }
  [[nodiscard]] int format() const { return archive_format(get()) & ARCHIVE_FORMAT_BASE_MASK; }
  [[nodiscard]] std::size_t consumed() const {
    return decompressor_ ? decompressor_->consumed() : static_cast<std::size_t>(archive_filter_bytes(get(), -1));
  }

  ArchiveMember member(const std::string& path, bool may_stay_packed) {
    constexpr std::size_t kGlimpse = 1 << 16;
    Pen buffer;
    if (fill(buffer, kGlimpse)) {
      if (may_stay_packed && !is_packed(buffer.view())) return {path, packed_, entries_ - 1};
      fill(buffer, SIZE_MAX);
    }
    return {path, frozen(std::move(buffer))};
  }

  [[noreturn]] void fail(const char* detail = nullptr) const {
    if (decompressor_ && decompressor_->fault() != nullptr) detail = decompressor_->fault();
    if (detail == nullptr) detail = archive_error_string(get());
    throw InputError(name_, 0,
                     fmt::format("this archive is cut short or damaged ({})",
                                 printable(detail != nullptr ? detail : "it does not unpack")),
                     "download or copy it again");
  }

  std::string path_of(archive_entry* entry) const {
    const Utf8Locale locale;
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr) path = archive_entry_pathname_utf8(entry);
    if (path == nullptr || *path == '\0') {
      throw InputError(name_, 0, "the name of a member cannot be read", "unpack the archive, and name the folder");
    }
    return path;
  }

  void count(std::size_t unpacked, std::size_t read) {
    const std::size_t most = kFreelyUnpacked + kGreatestInflation * std::min(read, packed_.view.size());
    if ((unpacked_ += unpacked) <= most) return;
    throw InputError(name_, 0, fmt::format("this unpacks to over {} times its size", kGreatestInflation),
                     "if that is right, unpack it first and name the result");
  }

  Bytes packed_;
  std::string name_;
  std::size_t unpacked_ = 0;
  std::size_t entries_ = 0;
  std::unique_ptr<Decompressor> decompressor_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

}  // namespace

bool is_packed(std::string_view bytes) {
  using namespace std::string_view_literals;
  for (const std::string_view magic : {"\xFD\x37zXZ"sv, "PK\3\4"sv, "PK\5\6"sv}) {
    if (bytes.starts_with(magic)) return true;
  }
  const auto holds = [&](std::size_t at, std::string_view magic) {
    return bytes.size() > at && bytes.substr(at).starts_with(magic);
  };
  return is_gzip(bytes) || is_zstd(bytes) || (holds(0, "BZh") && (holds(4, "1AY&SY") || holds(4, "\x17rE8P"))) ||
         holds(257, "ustar\0"sv) || holds(257, "ustar  \0"sv);
}

std::vector<ArchiveMember> unpack(const Bytes& packed, std::string_view name) {
  return Unpacker(packed, name).members();
}

std::unique_ptr<MemberStream> open_member(const Bytes& packed, std::size_t entry, std::string_view name) {
  auto unpacker = std::make_unique<Unpacker>(packed, name);
  for (std::size_t passed = 0; passed <= entry; ++passed) unpacker->next_entry();
  return unpacker;
}

}  // namespace adit
