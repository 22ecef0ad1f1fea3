#include "adit/miners/subgraphs/relations.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "adit/base/bytes.hpp"
#include "adit/errors.hpp"

namespace adit::subgraphs {
namespace {

void end_row(Relation& relation, std::size_t end) {
  if (end > UINT32_MAX) throw SystemError("two items share over 4 billion edges; `exclude` one of them"_msg);
  relation.offsets.push_back(static_cast<std::uint32_t>(end));
}

/// Makes room for `more` targets after the rows so far, and returns where they go.
Holder* room_for(Relation& relation, std::size_t more) {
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

  Relation relation;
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
  relation.targets.resize(relation.offsets.back());
  return relation;
}

Relation transposed(const Relation& relation, std::size_t rows) {
  Relation flipped;
  flipped.offsets.assign(rows + 2, 0);
  for (const Holder target : relation.targets) ++flipped.offsets[target + 2];
  std::partial_sum(flipped.offsets.begin(), flipped.offsets.end(), flipped.offsets.begin());
  flipped.targets.resize(relation.targets.size());
  for (Holder source = 0; source + 1 < relation.offsets.size(); ++source) {
    for (const Holder target : relation.row(source)) flipped.targets[flipped.offsets[target + 1]++] = source;
  }
  flipped.offsets.pop_back();
  return flipped;
}

/// `join` writes the combination of two rows, and returns its size.
template <class Join>
Relation row_by_row(const Relation& a, const Relation& b, Join join) {
  Relation joined;
  for (Holder source = 0; source + 1 < a.offsets.size(); ++source) {
    Holder* const out = room_for(joined, a.row(source).size() + b.row(source).size());
    end_row(joined, joined.offsets.back() + join(a.row(source), b.row(source), out));
  }
  joined.targets.resize(joined.offsets.back());
  return joined;
}

std::size_t unite(SortedIds a, SortedIds b, Holder* out) {
  return static_cast<std::size_t>(std::ranges::set_union(a, b, out).out - out);
}

void choose_best_targets(Relation& relation, std::size_t columns) {
  std::vector<std::uint32_t> sources(columns, 0);
  for (const Holder target : relation.targets) ++sources[target];
  relation.best.assign(relation.offsets.size() - 1, 0);
  relation.linked.assign(words_for(relation.best.size()), 0);
  for (Holder source = 0; source < relation.best.size(); ++source) {
    std::uint64_t best = 0;
    for (const Holder target : relation.row(source))
      best = std::max(best, std::uint64_t{sources[target]} << 32 | target);
    relation.best[source] = static_cast<Holder>(best);
    if (best != 0) set_bit(relation.linked.data(), source);
  }
}

void index_hubs(Relation& relation, std::size_t columns) {
  // So the bit sets take at most four times the memory of the rows that they mirror.
  const std::size_t words = words_for(columns);
  relation.hub_degree = static_cast<std::uint32_t>(std::max<std::size_t>(8, words / 2));
  for (Holder source = 0; source + 1 < relation.offsets.size(); ++source) {
    if (relation.row(source).size() < relation.hub_degree) continue;
    if (relation.hub_bits.size() + words > UINT32_MAX) {
      relation.hub_degree = UINT32_MAX;
      return;
    }
    relation.hub_start.resize(relation.offsets.size());
    relation.hub_start[source] = static_cast<std::uint32_t>(relation.hub_bits.size());
    relation.hub_bits.resize(relation.hub_bits.size() + words, 0);
    for (const Holder target : relation.row(source)) set_bit(&relation.hub_bits[relation.hub_start[source]], target);
  }
}

}  // namespace

std::size_t Relation::memory() const {
  return (offsets.capacity() + targets.capacity() + best.capacity() + hub_start.capacity()) * sizeof(Holder) +
         (linked.capacity() + hub_bits.capacity()) * sizeof(Word);
}

std::shared_ptr<const Relation> Relations::get(Item from, Item to, std::span<const EdgeKind> kinds) {
  std::string key;
  append_ascending(key, from);
  append_ascending(key, to);
  for (const EdgeKind kind : kinds) append_ascending(key, kind);
  return relations_.get(key, [&] {
    Relation relation = build(from, to, kinds);
    index_hubs(relation, alphabet_.items.holders[to].size());
    choose_best_targets(relation, alphabet_.items.holders[to].size());
    relation.targets.shrink_to_fit();
    relation.hub_bits.shrink_to_fit();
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
