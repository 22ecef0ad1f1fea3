#pragma once

#include <zlib.h>

#include <optional>
#include <string_view>
#include <vector>

namespace adit {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Inflates gzip piece by piece. libarchive could, but it skips the checksum, so damaged data would pass as a graph.
class GzipStream {
 public:
  explicit GzipStream(std::string_view packed);
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() { inflateEnd(&stream_); }

  /// The next piece, valid until the next call. Empty at the end; nothing once there is a fault.
  std::optional<std::string_view> next();
  [[nodiscard]] std::size_t consumed() const { return size_ - unread_.size(); }
  /// Null while all is well.
  [[nodiscard]] const char* fault() const { return fault_; }

 private:
  z_stream stream_{};
  std::size_t size_;
  std::string_view unread_;
  std::vector<char> piece_;
  bool ended_ = false;
  const char* fault_ = nullptr;
};

}  // namespace adit
