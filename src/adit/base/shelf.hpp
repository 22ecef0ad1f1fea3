#pragma once

#include <atomic>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "adit/base/files.hpp"

namespace adit {

/// Values that the processes of a node put in one mapped file, and find by their keys, with no lock. Nothing is ever
/// taken out.
class Shelf {
 public:
  /// The start of the file, which must be zero and have its pages.
  static constexpr std::size_t kHeadBytes = std::size_t{1} << 20;

  Shelf(File file, std::shared_ptr<char> mapped, std::size_t size)
      : file_(std::move(file)), mapped_(std::move(mapped)), size_(size) {}

  /// A value is some pieces, each aligned to 8 bytes. There are none if the key is not there.
  [[nodiscard]] std::vector<std::string_view> find(std::string_view key) const;
  /// Returns the copies, or none if they do not fit.
  std::vector<std::string_view> put(std::string_view key, std::span<const std::string_view> pieces);

 private:
  [[nodiscard]] std::uint64_t* words_at(std::uint64_t offset) const {
    return reinterpret_cast<std::uint64_t*>(mapped_.get() + offset);
  }
  [[nodiscard]] std::atomic_ref<std::uint64_t> newest_with(std::string_view key) const;
  /// The key comes last.
  [[nodiscard]] std::vector<std::string_view> pieces_at(std::uint64_t offset) const;

  File file_;
  std::shared_ptr<char> mapped_;
  std::size_t size_;
};

}  // namespace adit
