#pragma once

#include <span>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/place.hpp"
#include "adit/miners/subgraphs/query.hpp"

namespace adit::subgraphs {

/// The values that a pattern vertex may still take: a superset of its images.
struct Domain {
  Item item = 0;
  Bits bits;
  std::uint32_t size = 0;

  void recount() { size = static_cast<std::uint32_t>(count_bits(bits)); }
  void fields(auto& io) {
    io(item, bits);
    if constexpr (std::is_same_v<decltype(io), PlaceReader&>) recount();
  }
  void remove(Holder value) {
    size -= test_bit(bits.data(), value) ? 1 : 0;
    clear_bit(bits.data(), value);
  }
};

/// One domain an orbit.
struct Domains {
  Domains() = default;
  /// Every vertex that holds the right items.
  Domains(const Pattern& pattern, const Query& query, Relations& relations);

  Domain& of(Node node) { return orbits[orbit_of[node]]; }
  [[nodiscard]] const Domain& of(Node node) const { return orbits[orbit_of[node]]; }
  /// An upper bound on the support in a single graph.
  [[nodiscard]] std::uint32_t smallest() const;
  [[nodiscard]] std::size_t memory() const;
  /// For each orbit, a set of none of its values.
  [[nodiscard]] std::vector<Domain> empty_copy() const;

  /// Keeps only what a sub-pattern allows. Its vertex i is `nodes[i]` here, or i itself if `nodes` is empty.
  void inherit(const Domains& smaller, std::span<const Node> nodes, const Alphabet& alphabet);

  void fields(auto& io) { io(orbit_of, orbits); }

  std::vector<Domain> orbits;
  std::vector<std::uint32_t> orbit_of;
};

/// Removes values that lack the neighbours that a link calls for, until none does (arc consistency).
/// Gives up and returns false as soon as a domain has fewer than `floor` values. Where an orbit has known `images`,
/// they need no check, and its whole domain is left alone if it is too large to matter.
bool make_consistent(Domains& domains, const Query& query, std::uint32_t floor, const Context& context,
                     std::span<const Domain> images = {});

}  // namespace adit::subgraphs
