#pragma once

// libarchive could unpack these two as well. But it skips gzip's checksum, so that damaged data would pass as a graph,
// and refuses the wide windows of `zstd --long`.

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace adit {

bool is_gzip(std::string_view bytes);
bool is_zstd(std::string_view bytes);

class Decompressor {
 public:
  /// Null unless `packed` is gzip or zstd.
  static std::unique_ptr<Decompressor> of(std::string_view packed);

  explicit Decompressor(std::string_view packed) : unread_(packed), size_(packed.size()) {}
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  virtual ~Decompressor() = default;

  /// The next piece, valid until the next call. Empty at the end; nothing once there is a fault.
  std::optional<std::string_view> next();
  [[nodiscard]] std::size_t consumed() const { return size_ - unread_.size(); }
  /// Null while all is well.
  [[nodiscard]] const char* fault() const { return fault_; }

 protected:
  /// Fills some of the room, and returns how much.
  virtual std::size_t step(char* into, std::size_t room) = 0;
  /// After a whole part, another may follow, or the zeros that pad a block.
  void end_part() { ended_ = unread_.find_first_not_of('\0') == std::string_view::npos; }

  std::string_view unread_;
  const char* fault_ = nullptr;

 private:
  std::size_t size_;
  std::vector<char> piece_ = std::vector<char>(1 << 18);
  bool ended_ = false;
};

}  // namespace adit
