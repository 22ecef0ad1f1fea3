#include "adit/io/source/gzip.hpp"

#include <algorithm>
#include <new>

namespace adit {

GzipStream::GzipStream(std::string_view packed) : size_(packed.size()), unread_(packed), piece_(1 << 18) {
  constexpr int kGzipWrapper = 16;
  if (inflateInit2(&stream_, MAX_WBITS + kGzipWrapper) != Z_OK) throw std::bad_alloc();
}

std::optional<std::string_view> GzipStream::next() {
  stream_.next_out = reinterpret_cast<Bytef*>(piece_.data());
  stream_.avail_out = static_cast<uInt>(piece_.size());
  while (stream_.avail_out > 0 && !ended_ && fault_ == nullptr) {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(unread_.size(), 1 << 30));
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(unread_.data()));
    stream_.avail_in = offered;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    unread_.remove_prefix(offered - stream_.avail_in);
    if (status == Z_STREAM_END) {
      // Another part may follow, or the zeros that pad a block.
      ended_ = unread_.find_first_not_of('\0') == std::string_view::npos;
      inflateReset(&stream_);
    } else if (status != Z_OK) {
      fault_ = stream_.msg != nullptr ? stream_.msg : "its end is missing";
    }
  }
  if (fault_ != nullptr) return std::nullopt;
  return std::string_view(piece_.data(), piece_.size() - stream_.avail_out);
}

}  // namespace adit
