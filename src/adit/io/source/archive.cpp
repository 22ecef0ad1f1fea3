#include "adit/io/source/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <new>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/gzip.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {
namespace {

constexpr std::size_t kTarBlock = 512;

la_ssize_t read_gzip(archive* /*reader*/, void* stream, const void** start) {
  const std::optional<std::string_view> piece = static_cast<GzipStream*>(stream)->next();
  if (!piece) return -1;
  *start = piece->data();
  return static_cast<la_ssize_t>(piece->size());
}

class Unpacker {
 public:
  Unpacker(const Bytes& packed, std::string_view name) : name_(name), packed_size_(packed.view.size()) {
    if (!archive_) throw std::bad_alloc();
    // Only the seekable zip reader insists on the closing directory, and so notices a cut.
    for (const auto support :
         {archive_read_support_filter_bzip2, archive_read_support_filter_xz, archive_read_support_filter_zstd,
          archive_read_support_format_tar, archive_read_support_format_zip_seekable, archive_read_support_format_raw,
          archive_read_support_format_empty}) {
      support(get());
    }
    if (is_gzip(packed.view)) gzip_ = std::make_unique<GzipStream>(packed.view);
    const int status = gzip_ ? archive_read_open(get(), gzip_.get(), nullptr, read_gzip, nullptr)
                             : archive_read_open_memory(get(), packed.view.data(), packed.view.size());
    if (status != ARCHIVE_OK) fail();
  }

  std::vector<ArchiveMember> members() {
    std::vector<ArchiveMember> found;
    archive_entry* entry = nullptr;
    for (int status = 0; (status = archive_read_next_header(get(), &entry)) != ARCHIVE_EOF;) {
      // A warning here is about the spelling of a name.
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      if (++entries_ > kMostMembers) {
        throw InputError(name_, 0, fmt::format("this archive has over {} members", with_commas(kMostMembers)),
                         "pack the graph's files alone");
      }
      if (format() == ARCHIVE_FORMAT_RAW) {
        if (!gzip_ && archive_filter_code(get(), 0) == ARCHIVE_FILTER_NONE) fail("its index or header is missing");
        found.push_back({"", content()});
      } else if (archive_entry_filetype(entry) != AE_IFDIR) {
        const std::string path = path_of(entry);
        if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) {
          throw InputError(name_, 0, fmt::format("its member {} is a link or a special file", excerpt(path)),
                           "pack the files themselves, as 'tar -h --hard-dereference' does");
        }
        found.push_back({path, content()});
      }
    }
    // libarchive accepts a tar file that stops between two members.
    const auto closing = archive_filter_bytes(get(), 0) - archive_read_header_position(get());
    if (format() == ARCHIVE_FORMAT_TAR && closing < static_cast<la_int64_t>(kTarBlock)) fail("its end is missing");
    // The checksum of gzip comes after the end of a tar file.
    for (std::size_t got = 1; gzip_ && got > 0; count(got)) got = gzip_->next().value_or("").size();
    if (gzip_ && gzip_->fault() != nullptr) fail();
    return found;
  }

 private:
  [[nodiscard]] archive* get() const { return archive_.get(); }
  [[nodiscard]] int format() const { return archive_format(get()) & ARCHIVE_FORMAT_BASE_MASK; }

  [[noreturn]] void fail(const char* detail = nullptr) const {
    if (gzip_ && gzip_->fault() != nullptr) detail = gzip_->fault();
    if (detail == nullptr) detail = archive_error_string(get());
    throw InputError(name_, 0,
                     fmt::format("this archive is cut short or damaged ({})",
                                 printable(detail != nullptr ? detail : "it does not unpack")),
                     "download or copy it again");
  }

  std::string path_of(archive_entry* entry) const {
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr) path = archive_entry_pathname_utf8(entry);
    if (path == nullptr || *path == '\0') {
      throw InputError(name_, 0, "the name of a member cannot be read", "unpack the archive, and name the folder");
    }
    return path;
  }

  void count(std::size_t unpacked) {
    const std::size_t read = gzip_ ? gzip_->consumed() : static_cast<std::size_t>(archive_filter_bytes(get(), -1));
    if ((unpacked_ += unpacked) <= kFreelyUnpacked + kGreatestInflation * std::min(read, packed_size_)) return;
    throw InputError(name_, 0, fmt::format("this unpacks to over {} times its size", kGreatestInflation),
                     "if that is right, unpack it first and name the result");
  }

  /// Grows with what really arrives, since the size in a header may lie.
  Bytes content() {
    ByteBuffer buffer;
    while (true) {
      const std::size_t step = std::clamp<std::size_t>(buffer.size(), 1 << 12, 1 << 22);
      const la_ssize_t got = archive_read_data(get(), buffer.room(step), step);
      if (got < 0) fail();
      if (got == 0) return std::move(buffer).freeze();
      buffer.advance(static_cast<std::size_t>(got));
      count(static_cast<std::size_t>(got));
    }
  }

  std::string_view name_;
  std::size_t packed_size_;
  std::size_t unpacked_ = 0;
  std::size_t entries_ = 0;
  std::unique_ptr<GzipStream> gzip_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

}  // namespace

bool is_packed(std::string_view bytes) {
  using namespace std::string_view_literals;
  for (const std::string_view magic : {"\xFD\x37zXZ"sv, "\x28\xB5\x2F\xFD"sv, "PK\3\4"sv, "PK\5\6"sv}) {
    if (bytes.starts_with(magic)) return true;
  }
  const auto holds = [&](std::size_t at, std::string_view magic) {
    return bytes.size() > at && bytes.substr(at).starts_with(magic);
  };
  return is_gzip(bytes) || (holds(0, "BZh") && (holds(4, "1AY&SY") || holds(4, "\x17rE8P"))) ||
         holds(257, "ustar\0"sv) || holds(257, "ustar  \0"sv);
}

std::vector<ArchiveMember> unpack(const Bytes& packed, std::string_view name) {
  return Unpacker(packed, name).members();
}

}  // namespace adit
