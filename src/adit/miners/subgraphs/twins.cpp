#include "adit/miners/subgraphs/twins.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "adit/base/mix.hpp"

namespace adit::subgraphs {
namespace {

std::optional<Holder> value_of(VertexId vertex, const Query::Vertex& place) {
  const VertexId* const found = std::lower_bound(place.holders, place.holders + place.holder_count, vertex);
  if (found == place.holders + place.holder_count || *found != vertex) return std::nullopt;
  return static_cast<Holder>(found - place.holders);
}

struct Signature {
  VertexId vertex = 0;
  /// Of its neighbours; and of those with itself, which twins that are joined share.
  std::uint64_t hashes[2] = {0, 0};
};

class TwinFinder {
 public:
  TwinFinder(const Query& query, const Domains& domains) : query_(query), domains_(domains) {}

  TwinClasses find() {
    std::vector<Signature> left = signatures();
    TwinClasses classes;
    for (const int kind : {0, 1}) {
      std::ranges::sort(left, {}, [&](const Signature& each) { return std::pair(each.hashes[kind], each.vertex); });
      std::vector<Signature> alone;
      for (auto first = left.begin(), next = first; first != left.end(); first = next) {
        const std::size_t start = classes.size();
        classes.push_back(first->vertex);
        for (++next; next != left.end() && next->hashes[kind] == first->hashes[kind]; ++next) {
          can_swap(first->vertex, next->vertex) ? classes.push_back(next->vertex) : alone.push_back(*next);
        }
        if (classes.size() > start + 1) {
          classes.push_back(kEndOfClass);
        } else {
          classes.pop_back();
          alone.push_back(*first);
        }
      }
      left = std::move(alone);
    }
    return classes;
  }

 private:
  [[nodiscard]] bool allows(Node node, std::optional<Holder> value) const {
    return value && test_bit(domains_.of(node).bits.data(), *value);
  }

  /// Calls `visit` on the graph vertices that `link` can lead to from `value`, ascending.
  template <class Visit>
  void for_each_neighbour(const Link& link, Holder value, Visit visit) const {
    const Word* const allowed = domains_.of(link.to).bits.data();
    for (const Holder other : link.relation->row(value)) {
      if (test_bit(allowed, other)) visit(query_.vertices[link.to].holders[other]);
    }
  }

  [[nodiscard]] std::vector<Signature> signatures() const {
    std::vector<Signature> all;
    for (const Node node : query_.representatives) {
      const Query::Vertex& place = query_.vertices[node];
      const auto start = static_cast<std::ptrdiff_t>(all.size());
      for_each_bit(domains_.of(node).bits, [&](Holder value) {
        const VertexId vertex = place.holders[value];
        std::uint64_t open = mix(node, 0);
        std::uint64_t own = 0;
        for (const Link& link : place.links) {
          const std::uint64_t salt = mix(node, link.to);
          for_each_neighbour(link, value, [&](VertexId other) { open += mix(salt + other); });
          const Query::Vertex& far = query_.vertices[link.to];
          if (allows(link.to, far.item == place.item ? value : value_of(vertex, far))) own += mix(salt + vertex);
        }
        all.push_back({vertex, {open, open + own}});
      });
      std::ranges::inplace_merge(all, all.begin() + start, {}, &Signature::vertex);
      add_up(all);
    }
    return all;
  }

  /// Joins the neighbouring signatures of one vertex.
  static void add_up(std::vector<Signature>& all) {
    std::size_t kept = 0;
    for (const Signature& each : all) {
      if (kept == 0 || all[kept - 1].vertex != each.vertex) {
        all[kept++] = each;
        continue;
      }
      for (const int kind : {0, 1}) all[kept - 1].hashes[kind] += each.hashes[kind];
    }
    all.resize(kept);
  }

  /// Exactly, since equal hashes prove nothing.
  bool can_swap(VertexId one, VertexId other) {
    for (const Node node : query_.representatives) {
      const Query::Vertex& place = query_.vertices[node];
      const std::optional<Holder> values[] = {value_of(one, place), value_of(other, place)};
      if (allows(node, values[0]) != allows(node, values[1])) return false;
      if (!values[0] || !values[1] || !allows(node, values[0])) continue;
      for (const Link& link : place.links) {
        bool are_joined[2] = {false, false};
        for (const int side : {0, 1}) {
          rows_[side].clear();
          for_each_neighbour(link, values[side].value_or(0), [&](VertexId next) {
            next == one || next == other ? void(are_joined[side] = true) : rows_[side].push_back(next);
          });
        }
        if (are_joined[0] != are_joined[1] || rows_[0] != rows_[1]) return false;
      }
    }
    return true;
  }

  const Query& query_;
  const Domains& domains_;
  std::vector<VertexId> rows_[2];
};

}  // namespace

TwinClasses find_twins(const Query& query, const Domains& domains) { return TwinFinder(query, domains).find(); }

Twins::Twins(const TwinClasses& classes, const Query::Vertex& vertex) {
  for (auto first = classes.begin(), end = first; first != classes.end(); first = end + 1) {
    end = std::find(first, classes.end(), kEndOfClass);
    // Where some lack this vertex's item, none is in its domain.
    std::vector<Holder> values;
    for (auto member = first; member != end; ++member) {
      if (const std::optional<Holder> value = value_of(*member, vertex)) values.push_back(*value);
    }
    if (std::cmp_less(values.size(), end - first)) continue;
    links_.resize(vertex.holder_count);
    for (std::size_t i = 0; i < values.size(); ++i)
      links_[values[i]] = {values[0], i + 1 < values.size() ? values[i + 1] : kNone};
  }
}

}  // namespace adit::subgraphs
