#include "adit/explore/triads.hpp"

#include <bit>

#include "adit/miners/motifs/outlines.hpp"

namespace adit::explore {
namespace {

/// The ways of a link, as bits: out, and in. An edge has both.
using Ways = std::uint32_t;
constexpr Ways kBothWays = 3;

constexpr Ways turned(Ways ways) { return (ways & 1) << 1 | ways >> 1; }

/// Three vertices, each with the link that it has to the next, or none.
struct Triad {
  /// With so many bits for a value.
  template <unsigned kBits>
  [[nodiscard]] std::uint64_t packed() const {
    std::uint64_t all = 0;
    for (std::size_t i = 3; i-- > 0;) all = (all << kBits | values[i]) << 2 | ways[i];
    return all;
  }
  template <unsigned kBits>
  static Triad unpacked(std::uint64_t all) {
    Triad triad;
    for (std::size_t i = 0; i < 3; ++i, all >>= kBits + 2)
      triad.ways[i] = all & 3, triad.values[i] = all >> 2 & ((1U << kBits) - 1);
    return triad;
  }

  std::array<std::uint32_t, 3> values;
  std::array<Ways, 3> ways;
};

constexpr unsigned kItemBits = 4;

std::uint32_t canonical(Triad triad) {
  std::uint64_t least = UINT64_MAX;
  for (int turn = 0; turn < 3; ++turn) {
    const auto [values, ways] = triad;
    const Triad mirrored{{values[0], values[2], values[1]}, {turned(ways[2]), turned(ways[1]), turned(ways[0])}};
    least = std::min({least, triad.packed<kItemBits>(), mirrored.packed<kItemBits>()});
    triad = {{values[1], values[2], values[0]}, {ways[1], ways[2], ways[0]}};
  }
  return static_cast<std::uint32_t>(least);
}

/// Each choice of one item at each vertex, and one arc of each link, is one match.
void add_matches(const Triad& copy, bool directed, motifs::Signed copies, motifs::Sums& matches) {
  Triad own{};
  const auto choose = [&](auto& self, std::size_t at) -> void {
    if (at == 3) return matches.add(canonical(own), copies);
    for (std::uint32_t rest = copy.values[at]; rest != 0; rest &= rest - 1) {
      own.values[at] = static_cast<std::uint32_t>(std::countr_zero(rest));
      const bool has_two_arcs = directed && copy.ways[at] == kBothWays;
      own.ways[at] = has_two_arcs ? 1 : copy.ways[at], self(self, at + 1);
      if (has_two_arcs) own.ways[at] = 2, self(self, at + 1);
    }
  };
  choose(choose, 0);
}

}  // namespace

void count_triads(const Ground& ground, const mixing::Holdings& held, const Heed& heed, NamedCounts& counts) {
  const Links& links = ground.subject.links;
  std::vector<Ways> ways_of(links.strands.size(), ground.bare.directed ? 0 : kBothWays);
  for (SortId sort = 0; sort < ways_of.size(); ++sort) {
    for (const Strand strand : links.strands[sort]) ways_of[sort] |= 1U << strand % 2;
  }
  const auto upward = [&](VertexId vertex, auto visit) {
    for (const std::uint32_t place : ground.upward[vertex]) {
      const std::size_t at = links.neighbours.offsets[vertex] + place;
      visit(links.neighbours.values[at], at);
    }
  };
  motifs::Sums copies;
  motifs::Sums kinds;
  std::vector<std::pair<std::uint32_t, motifs::Signed>> arms;
  // By vertex: the ways of its link to the one in hand.
  std::vector<Ways> back(held.size());
  for (VertexId vertex = 0; vertex < held.size(); ++vertex) {
    if (held[vertex] == 0) continue;
    heed();
    for (std::size_t at = links.neighbours.offsets[vertex]; at < links.neighbours.offsets[vertex + 1]; ++at) {
      if (const std::uint32_t own = held[links.neighbours.values[at]])
        kinds.add(own << 2 | ways_of[links.sort_at(at)], 1);
    }
    arms.clear(), kinds.drain([&](Wide kind, motifs::Signed count) { arms.emplace_back(kind, count); });
    for (std::size_t i = 0; i < arms.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        const auto [one, other] = std::minmax(arms[i].first, arms[j].first);
        const Triad chain{{one >> 2, held[vertex], other >> 2}, {turned(one & 3), other & 3, 0}};
        copies.add(chain.packed<kMostTriadItems>(),
                   i == j ? arms[i].second * (arms[i].second - 1) / 2 : arms[i].second * arms[j].second);
      }
    }
    upward(vertex,
           [&](VertexId top, std::size_t at) { back[top] = held[top] == 0 ? 0 : turned(ways_of[links.sort_at(at)]); });
    upward(vertex, [&](VertexId middle, std::size_t /*at*/) {
      if (back[middle] == 0) return;
      upward(middle, [&](VertexId top, std::size_t at) {
        if (back[top] == 0) return;
        const Triad triangle{{held[vertex], held[middle], held[top]},
                             {turned(back[middle]), ways_of[links.sort_at(at)], back[top]}};
        copies.add(triangle.packed<kMostTriadItems>(), 1);
      });
    });
    upward(vertex, [&](VertexId top, std::size_t /*at*/) { back[top] = 0; });
  }
  copies.drain([&](Wide copy, motifs::Signed count) {
    add_matches(Triad::unpacked<kMostTriadItems>(static_cast<std::uint64_t>(copy)), ground.bare.directed, count, kinds);
  });
  kinds.drain([&](Wide triad, motifs::Signed count) {
    counts.add(to_bytes(static_cast<std::uint32_t>(triad)), static_cast<std::uint64_t>(count));
  });
}

bool is_triangle(std::string_view name) {
  return std::ranges::count(Triad::unpacked<kItemBits>(from_bytes<std::uint32_t>(name)).ways, 0) == 0;
}

match::Pattern triad_named(std::string_view name, const std::vector<std::string>& items) {
  const auto [values, ways] = Triad::unpacked<kItemBits>(from_bytes<std::uint32_t>(name));
  match::Pattern pattern;
  for (match::Node node = 0; node < 3; ++node) {
    const match::Node next = (node + 1) % 3;
    pattern.vertices.push_back({"", {items[values[node]]}});
    if (ways[node] != 0)
      pattern.edges.push_back({ways[node] == 2 ? next : node, ways[node] == 2 ? node : next, ways[node] != kBothWays});
  }
  return pattern;
}

}  // namespace adit::explore
