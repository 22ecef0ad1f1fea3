#include "adit/patterns/cover.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace adit {
namespace {

/// One cover as a whole bit set, so that others can be laid over it. It is empty between uses.
class Overlay {
 public:
  Overlay(const Cover& cover, std::size_t kept) : cover_(cover) {
    bits.resize(std::max<std::size_t>(bits.size(), cover.chunks().back().place + 1), 0);
    for (const Cover::Chunk& chunk : cover.chunks()) bits[chunk.place] = chunk.bits;
    last_turns.resize(std::max(last_turns.size(), kept), 0);
    ++turn;
  }
  Overlay(const Overlay&) = delete;
  Overlay& operator=(const Overlay&) = delete;
  ~Overlay() {
    for (const Cover::Chunk& chunk : cover_.chunks()) bits[chunk.place] = 0;
  }

  /// True once for each number.
  static bool is_new(std::size_t number) { return std::exchange(last_turns[number], turn) != turn; }

  [[nodiscard]] bool is_similar(const Cover& other, Fraction bound) const {
    const auto [smaller, larger] = std::minmax({cover_.size(), other.size()});
    if (Fraction{smaller, larger} <= bound) return false;
    const BitsView own = bits;
    std::uint64_t common = 0;
    for (const Cover::Chunk& chunk : other.chunks()) {
      if (chunk.place >= own.size()) break;
      common += static_cast<std::uint64_t>(std::popcount(chunk.bits & own[chunk.place]));
    }
    return Fraction{common, smaller + larger - common} > bound;
  }

 private:
  static inline thread_local Bits bits;
  static inline thread_local std::vector<std::uint64_t> last_turns;
  static inline thread_local std::uint64_t turn = 0;

  const Cover& cover_;
};

}  // namespace

Cover Cover::of_bits(BitsView bits) {
  Cover cover;
  for (std::size_t place = 0; place < bits.size(); ++place) {
    if (bits[place] != 0) cover.chunks_.push_back({place, bits[place]});
  }
  cover.size_ = count_bits(bits);
  return cover;
}

Cover Cover::of_members(std::vector<std::uint64_t> members) {
  if (!std::ranges::is_sorted(members)) std::ranges::sort(members);
  Cover cover;
  for (const std::uint64_t member : members) {
    if (cover.chunks_.empty() || cover.chunks_.back().place != member / kWordBits)
      cover.chunks_.push_back({member / kWordBits, 0});
    cover.chunks_.back().bits |= bit_mask(member);
  }
  for (const Chunk& chunk : cover.chunks_) cover.size_ += static_cast<std::uint64_t>(std::popcount(chunk.bits));
  return cover;
}

std::uint64_t Cover::common(const Cover& other) const {
  std::uint64_t count = 0;
  auto at = other.chunks_.begin();
  for (const Chunk& chunk : chunks_) {
    while (at != other.chunks_.end() && at->place < chunk.place) ++at;
    if (at != other.chunks_.end() && at->place == chunk.place)
      count += static_cast<std::uint64_t>(std::popcount(chunk.bits & at->bits));
  }
  return count;
}

void Cover::append_to(std::vector<std::uint64_t>& words) const {
  words.insert(words.end(), {size_, chunks_.size()});
  for (const Chunk& chunk : chunks_) words.insert(words.end(), {chunk.place, chunk.bits});
}

Cover Cover::take_from(std::span<const std::uint64_t>& words) {
  Cover cover;
  cover.size_ = words[0];
  cover.chunks_.resize(words[1]);
  for (Chunk& chunk : cover.chunks_) {
    words = words.subspan(2);
    chunk = {words[0], words[1]};
  }
  words = words.subspan(2);
  return cover;
}

std::span<const Cover::Chunk> KeptCovers::prefix(const Cover& cover) const {
  // A similar set shares more than this many of its members, and so one of the others.
  const auto spare = static_cast<std::uint64_t>(Wide{cover.size()} * max_overlap_.numerator / max_overlap_.denominator);
  std::size_t length = 0;
  for (std::uint64_t members = 0; members < cover.size() - spare; ++length)
    members += static_cast<std::uint64_t>(std::popcount(cover.chunks()[length].bits));
  return cover.chunks().first(length);
}

void KeptCovers::keep(Cover cover) {
  for (const Cover::Chunk& chunk : prefix(cover)) index_[chunk.place].push_back(kept_.size());
  kept_.push_back(std::move(cover));
}

std::size_t KeptCovers::find_similar(const Cover& cover, std::size_t first) const {
  if (cover.size() == 0 || first == kept_.size()) return kNone;
  const Overlay overlay(cover, kept_.size());
  for (const Cover::Chunk& chunk : prefix(cover)) {
    const auto found = index_.find(chunk.place);
    if (found == index_.end()) continue;
    // Patterns that are close in a list are the likeliest to be alike.
    for (auto number = found->second.rbegin(); number != found->second.rend() && *number >= first; ++number) {
      if (Overlay::is_new(*number) && overlay.is_similar(kept_[*number], max_overlap_)) return *number;
    }
  }
  return kNone;
}

}  // namespace adit
