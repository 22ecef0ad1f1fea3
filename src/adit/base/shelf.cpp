// The head has the bytes in use, and then the newest entry for each hash. An entry has the one before it, the number of
// its pieces, and each piece after its size.
#include "adit/base/shelf.hpp"

#include <fcntl.h>

#include <algorithm>

#include "adit/base/checksum.hpp"

namespace adit {
namespace {

constexpr std::size_t kShelfWord = sizeof(std::uint64_t);

constexpr std::size_t room_for_piece(std::size_t size) { return (size + 2 * kShelfWord - 1) / kShelfWord * kShelfWord; }

}  // namespace

std::atomic_ref<std::uint64_t> Shelf::newest_with(std::string_view key) const {
  return std::atomic_ref(words_at(0)[1 + checksum(key) % (kHeadBytes / kShelfWord - 1)]);
}

std::vector<std::string_view> Shelf::pieces_at(std::uint64_t offset) const {
  std::vector<std::string_view> pieces(words_at(offset)[1]);
  offset += 2 * kShelfWord;
  for (std::string_view& piece : pieces) {
    piece = {mapped_.get() + offset + kShelfWord, *words_at(offset)};
    offset += room_for_piece(piece.size());
  }
  return pieces;
}

std::vector<std::string_view> Shelf::find(std::string_view key) const {
  for (std::uint64_t entry = newest_with(key); entry != 0; entry = *words_at(entry)) {
    if (std::vector<std::string_view> pieces = pieces_at(entry); pieces.back() == key) return pieces.pop_back(), pieces;
  }
  return {};
}

std::vector<std::string_view> Shelf::put(std::string_view key, std::span<const std::string_view> pieces) {
  std::vector<std::string_view> all(pieces.begin(), pieces.end());
  all.push_back(key);
  std::size_t size = 2 * kShelfWord;
  for (const std::string_view piece : all) size += room_for_piece(piece.size());
  const std::uint64_t entry = kHeadBytes + std::atomic_ref(*words_at(0)).fetch_add(size);
  // Writing to a page that the file system cannot give would raise SIGBUS.
  if (entry + size > size_ ||
      ::posix_fallocate(file_.descriptor(), static_cast<off_t>(entry), static_cast<off_t>(size)) != 0)
    return {};
  words_at(entry)[1] = all.size();
  std::uint64_t offset = entry + 2 * kShelfWord;
  for (const std::string_view piece : all) {
    *words_at(offset) = piece.size();
    std::ranges::copy(piece, mapped_.get() + offset + kShelfWord);
    offset += room_for_piece(piece.size());
  }
  std::uint64_t before = 0;
  while (!newest_with(key).compare_exchange_weak(before, entry)) *words_at(entry) = before;
  return all = pieces_at(entry), all.pop_back(), all;
}

}  // namespace adit
