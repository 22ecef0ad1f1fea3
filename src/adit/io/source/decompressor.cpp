#include "adit/io/source/decompressor.hpp"

#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <new>

namespace adit {
namespace {

constexpr const char* kEndIsMissing = "its end is missing";

class Gzip : public Decompressor {
 public:
  explicit Gzip(std::string_view packed) : Decompressor(packed) {
    constexpr int kGzipWrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

 private:
  std::size_t step(char* into, std::size_t room) override {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(unread_.size(), 1 << 30));
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(unread_.data()));
    stream_.avail_in = offered;
    stream_.next_out = reinterpret_cast<Bytef*>(into);
    stream_.avail_out = static_cast<uInt>(room);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    unread_.remove_prefix(offered - stream_.avail_in);
    if (status == Z_STREAM_END) {
      end_part();
      inflateReset(&stream_);
    } else if (status != Z_OK) {
      fault_ = stream_.msg != nullptr ? stream_.msg : kEndIsMissing;
    }
    return room - stream_.avail_out;
  }

  z_stream stream_{};
};

class Zstd : public Decompressor {
 public:
  explicit Zstd(std::string_view packed) : Decompressor(packed) {
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

 private:
  std::size_t step(char* into, std::size_t room) override {
    ZSTD_inBuffer in{unread_.data(), unread_.size(), 0};
    ZSTD_outBuffer out{into, room, 0};
    const std::size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
    unread_.remove_prefix(in.pos);
    if (ZSTD_isError(status) != 0) {
      fault_ = ZSTD_getErrorName(status);
    } else if (status == 0) {
      end_part();
    } else if (unread_.empty() && out.pos < room) {
      fault_ = kEndIsMissing;
    }
    return out.pos;
  }

  std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

bool is_zstd(std::string_view bytes) {
  // pzstd starts with a skippable frame.
  return bytes.starts_with("\x28\xB5\x2F\xFD") ||
         (bytes.size() > 4 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1, 3) == "\x2A\x4D\x18");
}

std::unique_ptr<Decompressor> Decompressor::of(std::string_view packed) {
  if (is_gzip(packed)) return std::make_unique<Gzip>(packed);
  return is_zstd(packed) ? std::make_unique<Zstd>(packed) : nullptr;
}

std::optional<std::string_view> Decompressor::next() {
  std::size_t size = 0;
  while (size < piece_.size() && !ended_ && fault_ == nullptr) size += step(piece_.data() + size, piece_.size() - size);
  if (fault_ != nullptr) return std::nullopt;
  return std::string_view(piece_.data(), size);
}

}  // namespace adit
