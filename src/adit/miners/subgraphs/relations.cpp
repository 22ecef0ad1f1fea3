#include "adit/miners/subgraphs/relations.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "adit/base/bytes.hpp"
#include "adit/base/huge_pages.hpp"
#include "adit/errors.hpp"

namespace adit::subgraphs {
namespace {

/// A relation's rows, as they are built.
struct Rows {
  Relation freeze() && {
    targets.resize(offsets.back()), targets.shrink_to_fit();
    return {std::move(offsets), std::move(targets)};
  }

  HugeVector<std::uint32_t> offsets{0};
  HugeVector<Holder> targets;
};

void for_each_array(Relation& relation, auto visit) {
  visit(relation.offsets), visit(relation.targets), visit(relation.linked), visit(relation.best);
  visit(relation.hub_start), visit(relation.hub_bits);
}

void end_row(Rows& relation, std::size_t end) {
  if (end > UINT32_MAX) throw SystemError("two items share over 4 billion edges; `exclude` one of them"_msg);
  relation.offsets.push_back(static_cast<std::uint32_t>(end));
}

/// Makes room for `more` targets after the rows so far, and returns where they go.
Holder* room_for(Rows& relation, std::size_t more) {
  const std::size_t needed = relation.offsets.back() + more + kVectorSlack;
  if (relation.targets.size() < needed) relation.targets.resize(std::max(needed, relation.targets.size() * 3 / 2));
  return relation.targets.data() + relation.offsets.back();
}

/// The edges with `label`, the way round that the graph stores them.
Relation stored_edges(const Alphabet& alphabet, Item from, Item to, LabelId label) {
  const Graph& graph = alphabet.graph;
  Bits is_target(words_for(graph.vertex_count()), 0);
  for (const VertexId vertex : alphabet.items.holders[to]) set_bit(is_target.data(), vertex);
  std::vector<Holder> targets_before(is_target.size() + 1, 0);
  for (std::size_t word = 0; word < is_target.size(); ++word) {
    targets_before[word + 1] = targets_before[word] + std::popcount(is_target[word]);
  }

  Rows relation;
  for (const VertexId source : alphabet.items.holders[from]) {
    const SortedIds row = graph.edges[source];
    Holder* const out = room_for(relation, row.size());
    std::size_t kept = 0;
    if (graph.edge_labels.empty()) {
      kept = keep_marked(row, is_target.data(), out);
    } else {
      const LabelId* const labels = graph.edge_labels.data() + graph.edges.offsets[source];
      for (std::size_t i = 0; i < row.size(); ++i) {
        out[kept] = row[i];
        kept +=
            static_cast<std::size_t>(labels[i] == label) & static_cast<std::size_t>(test_bit(is_target.data(), row[i]));
      }
    }
    for (Holder& target : std::span(out, kept)) {
      const std::size_t word = target / kWordBits;
      target = targets_before[word] + std::popcount(is_target[word] & (bit_mask(target) - 1));
    }
    end_row(relation, relation.offsets.back() + kept);
  }
  return std::move(relation).freeze();
}

Relation transposed(const Relation& relation, std::size_t rows) {
  Rows flipped;
  flipped.offsets.assign(rows + 2, 0);
  for (const Holder target : relation.targets) ++flipped.offsets[target + 2];
  std::partial_sum(flipped.offsets.begin(), flipped.offsets.end(), flipped.offsets.begin());
  flipped.targets.resize(relation.targets.size());
  for (Holder source = 0; source + 1 < relation.offsets.size(); ++source) {
    for (const Holder target : relation.row(source)) flipped.targets[flipped.offsets[target + 1]++] = source;
  }
  flipped.offsets.pop_back();
  return std::move(flipped).freeze();
}

/// `join` writes the combination of two rows, and returns its size.
template <class Join>
Relation row_by_row(const Relation& a, const Relation& b, Join join) {
  Rows joined;
  for (Holder source = 0; source + 1 < a.offsets.size(); ++source) {
    Holder* const out = room_for(joined, a.row(source).size() + b.row(source).size());
    end_row(joined, joined.offsets.back() + join(a.row(source), b.row(source), out));
  }
  return std::move(joined).freeze();
}

std::size_t unite(SortedIds a, SortedIds b, Holder* out) {
  return static_cast<std::size_t>(std::ranges::set_union(a, b, out).out - out);
}

void choose_best_targets(Relation& relation, std::size_t columns) {
  std::vector<std::uint32_t> sources(columns, 0);
  for (const Holder target : relation.targets) ++sources[target];
  HugeVector<Holder> bests(relation.offsets.size() - 1, 0);
  Bits linked(words_for(bests.size()), 0);
  for (Holder source = 0; source < bests.size(); ++source) {
    std::uint64_t best = 0;
    for (const Holder target : relation.row(source))
      best = std::max(best, std::uint64_t{sources[target]} << 32 | target);
    bests[source] = static_cast<Holder>(best);
    if (best != 0) set_bit(linked.data(), source);
  }
  relation.best = std::move(bests), relation.linked = std::move(linked);
}

/// So the bit sets take at most four times the memory of the rows that they mirror.
std::uint32_t hub_degree_for(std::size_t columns) {
  return static_cast<std::uint32_t>(std::max<std::size_t>(8, words_for(columns) / 2));
}

void index_hubs(Relation& relation, std::size_t columns) {
  const std::size_t words = words_for(columns);
  const std::uint32_t degree = hub_degree_for(columns);
  std::size_t size = 0;
  for (Holder source = 0; source + 1 < relation.offsets.size(); ++source)
    size += relation.row(source).size() >= degree ? words : 0;
  if (size == 0 || size > UINT32_MAX) return;
  std::vector<std::uint32_t> starts(relation.offsets.size());
  Bits bits(size);
  for (Holder source = 0, next = 0; source + 1 < relation.offsets.size(); ++source) {
    if (relation.row(source).size() < degree) continue;
    starts[source] = std::exchange(next, static_cast<std::uint32_t>(next + words));
    for (const Holder target : relation.row(source)) set_bit(&bits[starts[source]], target);
  }
  relation.hub_start = std::move(starts), relation.hub_bits = std::move(bits);
}

}  // namespace

std::shared_ptr<const Relation> Relations::get(Item from, Item to, std::span<const EdgeKind> kinds) {
  std::string key;
  append_ascending(key, from);
  append_ascending(key, to);
  for (const EdgeKind kind : kinds) append_ascending(key, kind);
  return relations_.get(key, [&] {
    const std::size_t columns = alphabet_.items.holders[to].size();
    std::vector<std::string_view> shelved = shelf != nullptr ? shelf->find(key) : std::vector<std::string_view>();
    Relation relation;
    if (shelved.empty()) {
      relation = build(from, to, kinds);
      index_hubs(relation, columns), choose_best_targets(relation, columns);
      std::vector<std::string_view> pieces;
      for_each_array(relation,
                     [&](const auto& array) { relation.own_bytes += pieces.emplace_back(bytes_of(array)).size(); });
      if (shelf != nullptr) shelved = shelf->put(key, pieces);
    }
    if (auto piece = shelved.begin(); !shelved.empty())
      relation.own_bytes = 0, for_each_array(relation, [&](auto& array) { array = array.of_bytes(*piece++, nullptr); });
    if (!relation.hub_bits.empty()) relation.hub_degree = hub_degree_for(columns);
    return relation;
  });
}

Relation Relations::build(Item from, Item to, std::span<const EdgeKind> kinds) {
  if (kinds.size() > 1) return row_by_row(*get(from, to, kinds.first(1)), *get(from, to, kinds.subspan(1)), intersect);
  const bool directed = alphabet_.graph.directed;
  const std::size_t rows = alphabet_.items.holders[from].size();
  if (directed ? is_inward(kinds[0]) : from > to) {
    const EdgeKind back = reversed(kinds[0], directed);
    return transposed(*get(to, from, {&back, 1}), rows);
  }
  const LabelId label = alphabet_.label_of(kinds[0]);
  Relation forward = stored_edges(alphabet_, from, to, label);
  if (directed) return forward;
  if (from == to) return row_by_row(forward, transposed(forward, rows), unite);
  return row_by_row(forward, transposed(stored_edges(alphabet_, to, from, label), rows), unite);
}

std::shared_ptr<const Bits> Relations::co_holders(Item item, Item other) {
  std::string key;
  append_ascending(key, item);
  append_ascending(key, other);
  return co_holders_.get(key, [&] {
    const auto holders = alphabet_.items.holders[item];
    CoHolders bits;
    bits.assign(words_for(holders.size()), 0);
    for (Holder value = 0; value < holders.size(); ++value) {
      if (std::ranges::binary_search(alphabet_.items.items_of[holders[value]], other)) set_bit(bits.data(), value);
    }
    return bits;
  });
}

}  // namespace adit::subgraphs
