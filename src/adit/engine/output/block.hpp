#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstring>
#include <memory>
#include <new>
#include <string_view>

#include "adit/base/huge_pages.hpp"

namespace adit {

/// Bytes that never move, straight from the kernel, so that freeing them gives them back at once.
/// A large one may get huge pages.
class Block {
 public:
  explicit Block(std::size_t capacity) : capacity_(capacity) {
    // With room to start on a huge page. What is skipped is never touched.
    const std::size_t mapped = capacity + (capacity >= kHugePage ? kHugePage : 0);
    void* const start = ::mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) throw std::bad_alloc();
    mapping_ = {start, [mapped](void* memory) { ::munmap(memory, mapped); }};
    data_ = static_cast<char*>(start);
    if (capacity < kHugePage) return;
    data_ += -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
    ::madvise(data_, capacity, MADV_HUGEPAGE);
  }

  [[nodiscard]] std::size_t room() const { return capacity_ - size_; }
  /// Returns where the bytes now are.
  const char* append(std::string_view bytes) {
    size_ += bytes.size();
    return static_cast<char*>(std::memcpy(data_ + size_ - bytes.size(), bytes.data(), bytes.size()));
  }

 private:
  std::shared_ptr<void> mapping_;
  char* data_ = nullptr;
  std::size_t capacity_;
  std::size_t size_ = 0;
};

}  // namespace adit
