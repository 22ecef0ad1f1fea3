#include "adit/miners/subgraphs/domains.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

/// Each value of `own` needs `needed` neighbours in `other`.
struct Demand {
  Domain* own;
  const Domain* other;
  const Link* link;
  std::uint32_t needed;
  /// The size of `other` when this last held.
  std::uint32_t met_at;
};

std::vector<Demand> list_demands(Domains& domains, const Query& query) {
  std::vector<Demand> demands;
  for (const Node node : query.representatives) {
    const auto first = static_cast<std::ptrdiff_t>(demands.size());
    for (const Link& link : query.vertices[node].links) {
      const Domain* const other = &domains.of(link.to);
      const auto same = std::find_if(demands.begin() + first, demands.end(), [&](const Demand& demand) {
        return demand.other == other && demand.link->kinds == link.kinds;
      });
      if (same == demands.end()) {
        demands.push_back({&domains.of(node), other, &link, 1, UINT32_MAX});
      } else {
        ++same->needed;
      }
    }
  }
  return demands;
}

/// Three or more links through one relation need as many edges, even if they lead to different orbits.
void require_degrees(Domains& domains, const Query& query) {
  for (const Node node : query.representatives) {
    const std::vector<Link>& links = query.vertices[node].links;
    for (auto link = links.begin(); links.end() - link >= 3; ++link) {
      if (std::ranges::find(links, link->relation, &Link::relation) != link) continue;
      const auto needed = static_cast<std::size_t>(std::ranges::count(links, link->relation, &Link::relation));
      Domain& own = domains.of(node);
      for_each_bit(needed < 3 ? BitsView() : own.bits, [&](Holder value) {
        if (link->relation->row(value).size() < needed) own.remove(value);
      });
    }
  }
}

bool enforce(const Demand& demand, std::uint32_t floor, const Word* images) {
  Domain& own = *demand.own;
  const Word* const allowed = demand.other->bits.data();
  const Relation& relation = *demand.link->relation;
  for (std::size_t word = 0; word < own.bits.size() && own.size >= floor; ++word) {
    Word doubtful = own.bits[word] & ~(images == nullptr ? 0 : images[word]);
    if (demand.needed == 1) {
      Word served = 0;
      for_each_bit(doubtful, word * kWordBits, [&](Holder value) {
        served |= Word{test_bit(allowed, relation.best[value])} << (value % kWordBits);
      });
      doubtful &= ~(served & relation.linked[word]);
    }
    for_each_bit(doubtful, word * kWordBits, [&](Holder value) {
      std::uint32_t missing = demand.needed;
      for (const Holder neighbour : relation.row(value)) {
        missing -= test_bit(allowed, neighbour) ? 1 : 0;
        if (missing == 0) return;
      }
      own.remove(value);
    });
  }
  return own.size >= floor;
}

/// Whether a domain is unlikely to decide the support.
bool is_ample(const Domain& domain, const Domain& images, std::uint32_t smallest) {
  return images.size > 0 && (images.size >= smallest || domain.size / 3 > smallest);
}

/// For domains that number the holders of different items.
void keep_common_vertices(Domain& own, const Domain& other, const Alphabet& alphabet) {
  const auto own_holders = alphabet.items.holders[own.item];
  const auto other_holders = alphabet.items.holders[other.item];
  std::size_t at = 0;
  for_each_bit(own.bits, [&](Holder value) {
    while (at < other_holders.size() && other_holders[at] < own_holders[value]) ++at;
    const bool common = at < other_holders.size() && other_holders[at] == own_holders[value];
    if (!common || !test_bit(other.bits.data(), at)) clear_bit(own.bits.data(), value);
  });
}

}  // namespace

Domains::Domains(const Pattern& pattern, const Query& query, Relations& relations) {
  for (const Query::Vertex& vertex : query.vertices) orbit_of.push_back(vertex.orbit);
  for (const Node node : query.representatives) {
    const Query::Vertex& vertex = query.vertices[node];
    Domain& domain = orbits.emplace_back(Domain{vertex.item, all_bits(vertex.holder_count)});
    for (const Item item : pattern.items(node)) {
      if (item != vertex.item) and_into(domain.bits, relations.co_holders(vertex.item, item)->data());
    }
    domain.recount();
  }
}

std::uint32_t Domains::smallest() const { return std::ranges::min_element(orbits, {}, &Domain::size)->size; }

std::size_t Domains::memory() const {
  std::size_t bytes = orbit_of.capacity() * sizeof(Node) + orbits.capacity() * sizeof(Domain);
  for (const Domain& domain : orbits) bytes += (domain.bits.capacity() + 2) * sizeof(Word);
  return bytes;
}

std::vector<Domain> Domains::empty_copy() const {
  std::vector<Domain> copy;
  copy.reserve(orbits.size());
  for (const Domain& domain : orbits) copy.push_back({domain.item, Bits(domain.bits.size(), 0), 0});
  return copy;
}

void Domains::inherit(const Domains& smaller, std::span<const Node> nodes, const Alphabet& alphabet) {
  for (Node node = 0; node < smaller.orbit_of.size(); ++node) {
    Domain& own = of(nodes.empty() ? node : nodes[node]);
    const Domain& other = smaller.of(node);
    own.item == other.item ? and_into(own.bits, other.bits.data()) : keep_common_vertices(own, other, alphabet);
  }
  for (Domain& domain : orbits) domain.recount();
}

bool make_consistent(Domains& domains, const Query& query, std::uint32_t floor, const Context& context,
                     std::span<const Domain> images) {
  require_degrees(domains, query);
  if (domains.smallest() < floor) return false;
  std::vector<Demand> demands = list_demands(domains, query);
  // Small domains are quick to check and the likeliest to fall through the floor.
  std::ranges::sort(demands, {}, [](const Demand& demand) { return demand.own->size; });
  for (bool changed = true; changed;) {
    changed = false;
    for (Demand& demand : demands) {
      const Domain* const sure = images.empty() ? nullptr : &images[demand.own - domains.orbits.data()];
      if (demand.met_at == demand.other->size || (sure != nullptr && is_ample(*demand.own, *sure, domains.smallest())))
        continue;
      context.check_cancelled();
      demand.met_at = demand.other->size;
      const std::uint32_t before = demand.own->size;
      if (!enforce(demand, floor, sure == nullptr ? nullptr : sure->bits.data())) return false;
      changed = changed || demand.own->size < before;
    }
  }
  return true;
}

}  // namespace adit::subgraphs
