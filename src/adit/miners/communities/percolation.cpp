#include "adit/miners/communities/percolation.hpp"

#include <numeric>

#include "adit/base/bytes.hpp"
#include "adit/base/disjoint_sets.hpp"
#include "adit/errors.hpp"

namespace adit::communities {
namespace {

std::uint32_t take_number(std::string_view& bytes) { return static_cast<std::uint32_t>(take_ascending(bytes)); }

/// The colours that one end of an edge has for its groups, as it is read.
struct Colouring {
  static constexpr std::uint32_t kEnd = UINT32_MAX;

  /// Null if all have the first colour.
  explicit Colouring(std::string_view* from) : bytes(from) {
    if (bytes == nullptr) return;
    usual = take_number(*bytes), left = take_number(*bytes);
    if (left > 0) next = take_number(*bytes);
  }
  /// Of a group that is no further than `next`.
  std::uint32_t take(std::uint32_t place) {
    if (place != next) return usual;
    const std::uint32_t colour = take_number(*bytes);
    return next = --left > 0 ? take_number(*bytes) : kEnd, colour;
  }

  std::string_view* bytes;
  std::uint32_t usual = 1;
  std::uint32_t left = 0;
  /// The place of the next group that differs.
  std::uint32_t next = kEnd;
};

class Joiner {
 public:
  explicit Joiner(std::uint32_t vertices) : ends_(vertices), unusual_(vertices) {}

  void take_report(std::string_view& bytes) {
    const std::uint32_t vertex = take_number(bytes);
    const std::uint32_t colours = take_number(bytes);
    const std::uint32_t first = colours_.size();
    if (first > UINT32_MAX - 1 - colours)
      throw SystemError("one set of labels has too many lone cliques; raise the size");
    colours_.add(colours);
    ends_[vertex] = {first, 0}, unusual_[vertex] = take_sized(bytes);
    advance(vertex);
    std::string_view earlier = take_sized(bytes);
    for (std::uint32_t other = 0; !earlier.empty();) {
      const std::uint64_t step = take_ascending(earlier);
      other += static_cast<std::uint32_t>(step / 2);
      join(other, vertex, step % 2 == 1 ? &earlier : nullptr);
    }
    std::string_view members = take_sized(bytes);
    for (std::uint32_t colour = 0; colour < colours; ++colour) {
      members_.push_back({members.data(), static_cast<std::uint32_t>(members.size()), vertex});
      if (colour + 1 == colours) break;
      for (std::uint32_t left = take_number(members); left > 0; --left) take_number(members);
    }
  }

  std::vector<Community> communities(const Context& context) {
    // Colours are listed by their sets, so that one mark a vertex tells whether a community has it already.
    std::vector<std::uint32_t> next(colours_.size(), kNone);
    for (std::uint32_t colour = colours_.size(); colour-- > 0;) {
      if (const std::uint32_t set = colours_.find(colour); set != colour)
        next[colour] = std::exchange(next[set], colour);
    }
    std::vector<std::uint32_t> last_set(ends_.size(), kNone);
    std::vector<Community> found;
    for (std::uint32_t set = 0; set < colours_.size(); ++set) {
      if (colours_.find(set) != set) continue;
      Community& community = found.emplace_back();
      const auto add = [&](std::uint32_t vertex) {
        if (std::exchange(last_set[vertex], set) != set) community.push_back(vertex);
      };
      for (std::uint32_t colour = set; colour != kNone; colour = next[colour]) {
        context.check_cancelled();
        std::string_view bytes(members_[colour].start, members_[colour].room);
        add(members_[colour].owner);
        for (std::uint32_t left = take_number(bytes), vertex = 0; left > 0; --left) add(vertex += take_number(bytes));
      }
    }
    return found;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct End {
    std::uint32_t first_colour = kNone;
    /// The next later neighbour whose edge has a colouring.
    std::uint32_t next = kNone;
  };
  struct Members {
    const char* start;
    std::uint32_t room;
    std::uint32_t owner;
  };

  void advance(std::uint32_t vertex) {
    ends_[vertex].next = unusual_[vertex].empty() ? kNone : ends_[vertex].next + take_number(unusual_[vertex]);
  }

  void join(std::uint32_t early, std::uint32_t late, std::string_view* late_bytes) {
    const End& end = ends_[early];
    // The late end leaves out an edge whose groups touch nothing there.
    while (end.next < late) {
      for (Colouring skipped(&unusual_[early]); skipped.left > 0;) skipped.take(skipped.next);
      advance(early);
    }
    Colouring one(end.next == late ? &unusual_[early] : nullptr);
    Colouring other(late_bytes);
    const auto unite = [&](std::uint32_t early_colour, std::uint32_t late_colour) {
      if (late_colour != 0 && end.first_colour != kNone)
        colours_.unite(end.first_colour + early_colour - 1, ends_[late].first_colour + late_colour - 1);
    };
    for (std::uint32_t place = 0; (place = std::min(one.next, other.next)) != Colouring::kEnd;)
      unite(one.take(place), other.take(place));
    // The first group never differs.
    unite(one.usual, other.usual);
    if (end.next == late) advance(early);
  }

  // By vertex.
  std::vector<End> ends_;
  std::vector<std::string_view> unusual_;
  DisjointSets colours_;
  std::vector<Members> members_;
};

}  // namespace

std::vector<Community> communities_from(std::span<const std::string_view> reports, std::uint32_t vertices,
                                        const Context& context) {
  Joiner joiner(vertices);
  for (std::string_view bytes : reports) {
    for (; !bytes.empty(); context.check_cancelled()) joiner.take_report(bytes);
  }
  return joiner.communities(context);
}

}  // namespace adit::communities
