#include "adit/io/source/spool.hpp"

#include <sys/mman.h>

#include "adit/errors.hpp"

namespace adit {

void Spool::append(std::string_view bytes) {
  constexpr std::size_t kWriteBytes = 1 << 20;
  buffer_ << bytes;
  if (buffer_.size() > (file_ ? kWriteBytes : memory_)) spill();
}

void Spool::spill() {
  const bool is_first = !file_;
  if (is_first) file_ = File::scratch(folder_);
  file_->write(buffer_.view());
  spilled_ += buffer_.size();
  is_first ? void(buffer_ = {}) : void(buffer_.clear());
}

Bytes Spool::freeze() && {
  if (!file_) return frozen(std::move(buffer_));
  spill();
  void* const start = ::mmap(nullptr, spilled_, PROT_READ, MAP_SHARED, file_->descriptor(), 0);
  if (start == MAP_FAILED) throw SystemError("map a temporary file in " + folder_, errno);
  const std::shared_ptr<void> owner(start, [size = spilled_](void* address) { ::munmap(address, size); });
  return {{static_cast<const char*>(start), spilled_}, owner, true};
}

}  // namespace adit
