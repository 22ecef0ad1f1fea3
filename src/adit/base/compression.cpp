#include "adit/base/compression.hpp"

#define ZLIB_CONST
#include <strings.h>
#include <zlib.h>
#include <zstd.h>

#include <memory>
#include <new>

namespace adit {
namespace {

// Results repeat themselves so much that higher levels gain little, and they would outlast the search.
constexpr int kZstdLevel = 3;
constexpr int kGzipLevel = 3;

std::string as_zstd(std::string_view text) {
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, kZstdLevel);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string frame(ZSTD_compressBound(text.size()), '\0');
  const std::size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), text.data(), text.size());
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  frame.resize(size);
  return frame;
}

std::string as_gzip(std::string_view text) {
  constexpr int kWithGzipHeader = 16;
  z_stream stream{};
  if (deflateInit2(&stream, kGzipLevel, Z_DEFLATED, MAX_WBITS + kWithGzipHeader, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> ending(&stream, deflateEnd);
  std::string frame(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(frame.data());
  stream.avail_out = static_cast<uInt>(frame.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) throw std::bad_alloc();
  frame.resize(stream.total_out);
  return frame;
}

}  // namespace

Compression compression_for(std::string_view path) {
  const std::string ending(path.substr(std::min(path.rfind('.'), path.size())));
  if (::strcasecmp(ending.c_str(), ".zst") == 0) return Compression::zstd;
  return ::strcasecmp(ending.c_str(), ".gz") == 0 ? Compression::gzip : Compression::none;
}

std::string compressed(std::string_view text, Compression compression) {
  if (compression == Compression::none) return std::string(text);
  return compression == Compression::zstd ? as_zstd(text) : as_gzip(text);
}

}  // namespace adit
