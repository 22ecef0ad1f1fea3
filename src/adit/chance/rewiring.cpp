// A Markov chain whose steps are each symmetric, so that it draws uniformly. A refused step counts, or graphs with many
// possible swaps would be favoured (Artzy-Randrup and Stone, 2005). Swaps alone cannot reverse a cycle of three arcs
// (Rao, Jana and Bandyopadhyay, 1996).
//
// A link is two slots, side by side, each of which holds a vertex. A slot keeps its sort, and the value of its vertex.
// A sweep has each slot in turn propose to exchange vertices with a random one of its kind.
#include <map>
#include <numeric>
#include <utility>

#include "adit/base/dealt.hpp"
#include "adit/base/random.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/chance/pair_sets.hpp"
#include "adit/errors.hpp"
#include "adit/graph/indexes/links.hpp"

namespace adit {
namespace {

constexpr std::size_t kSweepsAReversal = 4;
/// For each graph of a collection, on average.
constexpr std::size_t kLeastSteps = 1000;

using Slot = std::uint32_t;

/// Sorts the numbers below `count` by their keys, which are below `keys`, and keeps the order of ties.
template <class KeyOf>
GrowingLists<std::uint32_t> grouped(std::size_t count, std::size_t keys, KeyOf key_of) {
  return dealt<std::uint32_t>(keys, [&](auto add) {
    for (std::uint32_t i = 0; i < count; ++i) add(key_of(i), i);
  });
}

class Rewiring : public NullModel {
 public:
  Rewiring(const Graph& graph, Ids values, bool has_values, std::size_t sweeps)
      : values_(std::move(values)), has_values_(has_values) {
    const Links links(graph, ids_below(graph.vertex_count()));
    if (links.neighbours.values.size() >= UINT32_MAX)
      throw InputError(graph.origin.path, 0, "over 2 billion links cannot be drawn anew", "use `null` items"_msg);
    strands_ = links.strands;
    std::vector<std::pair<Entry, SortId>> mutual;
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      for (std::size_t at = links.neighbours.offsets[vertex]; at < links.neighbours.offsets[vertex + 1]; ++at) {
        const VertexId other = links.neighbours.values[at];
        const SortId sort = links.sort_at(at);
        if (sort == links.reverse[sort] && vertex < other) mutual.push_back({{vertex, other}, sort});
        if (sort < links.reverse[sort]) add_link(vertex, other, sort, links.reverse[sort]);
      }
    }
    one_way_ = start_.size() / 2;
    for (const auto& [ends, sort] : mutual) add_link(ends.one, ends.other, sort, sort);

    sweeps_ = std::max(sweeps, kLeastSteps * graph.graph_count() / std::max<std::size_t>(start_.size(), 1));
    std::map<std::pair<std::uint32_t, SortId>, std::uint32_t> numbers;
    Ids kinds(start_.size());
    for (Slot slot = 0; slot < kinds.size(); ++slot)
      kinds[slot] =
          numbers.try_emplace({values_[start_[slot]], sorts_[slot]}, static_cast<std::uint32_t>(numbers.size()))
              .first->second;
    kinds_ = grouped(kinds.size(), numbers.size(), [&](Slot slot) { return kinds[slot]; });
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind)
      turns_.push_back(turns_for(kinds_[kind], links.neighbours));
  }

  [[nodiscard]] std::string_view meaning() const override {
    return has_values_ ? "the links drawn anew, with the same degrees and the same mixing"
                       : "the links drawn anew, with the same degrees";
  }

  [[nodiscard]] bool can_differ() const override { return kinds_.size() < start_.size() && start_.size() > 2; }

  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override {
    if (start_.empty()) return graph;
    Random random(seed, Stream::rewiring);
    const std::size_t vertices = graph.vertex_count();
    const Vertices drawn = PairMatrix::suits(vertices, start_.size() / 2)
                               ? run_chain(PairMatrix(vertices), random, heed)
                               : run_chain(PairTable(start_.size() / 2), random, heed);
    return as_graph(std::move(graph), drawn);
  }

 private:
  /// By slot.
  using Vertices = HugeVector<VertexId>;

  struct Entry {
    VertexId one;
    VertexId other;
  };

  void add_link(VertexId one, VertexId other, SortId sort, SortId reverse) {
    start_.insert(start_.end(), {one, other}), sorts_.insert(sorts_.end(), {sort, reverse});
  }

  /// Where most swaps are refused, as in a dense graph, a sweep has more turns.
  [[nodiscard]] std::uint32_t turns_for(std::span<const Slot> slots, const Lists<VertexId>& rows) const {
    constexpr std::size_t kMostTurns = 16;
    const auto is_free = [&](Slot near, Slot far) {
      return start_[near] != start_[far ^ 1] && !std::ranges::binary_search(rows[start_[near]], start_[far ^ 1]);
    };
    Random random(0, Stream::rewiring);
    const std::size_t tries = std::min<std::size_t>(slots.size(), 256);
    std::size_t taken = 0;
    for (std::size_t i = 0; i < tries; ++i) {
      const Slot one = slots[random.below(slots.size())];
      const Slot other = slots[random.below(slots.size())];
      taken += is_free(one, other) && is_free(other, one) ? 1 : 0;
    }
    return static_cast<std::uint32_t>(std::clamp<std::size_t>((tries + 1) / (taken + 1), 1, kMostTurns));
  }

  template <class Pairs>
  Vertices run_chain(Pairs pairs, Random& random, const Heed& heed) const {
    Vertices at = start_;
    for (Slot slot = 0; slot < at.size(); slot += 2) pairs.flip(pairs.key(at[slot], at[slot + 1]), true);
    for (std::size_t sweep = 0; sweep < sweeps_; ++sweep) {
      for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        for (std::uint32_t turn = 0; turn < turns_[kind]; ++turn)
          swap_among(kinds_[kind], at.data(), pairs, random, heed);
      }
      if (sweep % kSweepsAReversal == 1 && one_way_ > 2) reverse_cycles(at, pairs, random);
    }
    return at;
  }

  /// What is proposed does not depend on the state, so the reads of a batch can wait for memory side by side.
  template <class Pairs>
  static void swap_among(std::span<const Slot> slots, VertexId* at, Pairs& pairs, Random& shared, const Heed& heed) {
    constexpr std::size_t kBatch = 64;
    Random random = shared;
    for (std::size_t first = 0; first < slots.size() && slots.size() > 1; first += kBatch) {
      if (first % (kBatch << 12) == 0) heed();
      const std::span<const Slot> ones = slots.subspan(first, std::min(kBatch, slots.size() - first));
      Slot others[kBatch];
      for (std::size_t i = 0; i < ones.size(); ++i)
        __builtin_prefetch(&slots[others[i] = static_cast<Slot>(random.below(slots.size()))]);
      for (std::size_t i = 0; i < ones.size(); ++i) __builtin_prefetch(&at[others[i] = slots[others[i]]]);
      for (std::size_t i = 0; i < ones.size() && pairs.is_far(); ++i) {
        for (const Slot near : {ones[i], others[i]}) {
          for (const Slot far : {ones[i], others[i]}) pairs.prefetch(pairs.key(at[near], at[far ^ 1]));
        }
      }
      for (std::size_t i = 0; i < ones.size(); ++i) {
        const VertexId a = at[ones[i]];
        const VertexId b = at[ones[i] ^ 1];
        const VertexId c = at[others[i]];
        const VertexId d = at[others[i] ^ 1];
        const std::uint64_t keys[] = {pairs.key(a, d), pairs.key(c, b), pairs.key(a, b), pairs.key(c, d)};
        const bool swaps = !(pairs.has(keys[0]) | pairs.has(keys[1]) | (a == d) | (c == b));
        for (const std::uint64_t key : keys) pairs.flip(key, swaps);
        const VertexId change = (a ^ c) & (0 - static_cast<VertexId>(swaps));
        at[ones[i]] = a ^ change, at[others[i]] = c ^ change;
      }
    }
    shared = random;
  }

  /// Each one-way link proposes a second that goes on from it, and the two are reversed if a third closes the cycle.
  template <class Pairs>
  void reverse_cycles(Vertices& at, const Pairs& pairs, Random& random) const {
    auto leaving = grouped(one_way_, values_.size(), [&](std::uint32_t link) { return at[2 * link]; });
    const auto row_of = [&](VertexId vertex) {
      return std::span(leaving.values).subspan(leaving.offsets[vertex], leaving[vertex].size());
    };
    for (std::uint32_t first = 0; first < one_way_; ++first) {
      const VertexId a = at[2 * first];
      const VertexId b = at[2 * first + 1];
      if (leaving[b].empty()) continue;
      const std::size_t drawn = random.below(2 * leaving[b].size());
      const std::uint32_t second = leaving[b][drawn / 2];
      const VertexId c = at[2 * second + 1];
      // Half are left alone, or a lone cycle would turn like a clock.
      if (!(pairs.has(pairs.key(c, a)) & (drawn % 2 == 0)) || sorts_[2 * second] != sorts_[2 * first]) continue;
      const auto third = std::ranges::find(leaving[c], a, [&](std::uint32_t link) { return at[2 * link + 1]; });
      if (third == leaving[c].end() || sorts_[2 * *third] != sorts_[2 * first]) continue;
      if (values_[a] != values_[b] && values_[b] != values_[c] && values_[c] != values_[a]) continue;
      // Each slot must keep its value, so a link between equal ones turns, and the other two exchange those ends.
      std::array links{first, second, *third};
      while (values_[at[2 * links[0]]] != values_[at[2 * links[0] + 1]])
        std::rotate(links.begin(), links.begin() + 1, links.end());
      std::swap(at[2 * links[0]], at[2 * links[0] + 1]), std::swap(at[2 * links[1]], at[2 * links[2] + 1]);
      std::swap(*std::ranges::find(row_of(at[2 * links[0] + 1]), links[0]),
                *std::ranges::find(row_of(at[2 * links[0]]), links[1]));
    }
  }

  /// Targets add themselves to their sources' rows, which are then in order.
  [[nodiscard]] Graph as_graph(Graph graph, const Vertices& at) const {
    const auto by_vertex = grouped(at.size(), graph.vertex_count(), [&](Slot slot) { return at[slot]; });
    const auto for_each_edge = [&](auto visit) {
      for (const Slot slot : by_vertex.values) {
        for (const Strand strand : strands_[sorts_[slot]]) {
          if (graph.directed ? strand % 2 == 1 : slot % 2 == 1) visit(at[slot ^ 1], at[slot], strand / 2);
        }
      }
    };
    std::vector<std::uint64_t> offsets(graph.vertex_count() + std::size_t{2});
    for_each_edge([&](VertexId source, VertexId /*target*/, LabelId /*label*/) { ++offsets[source + 2]; });
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    std::vector<VertexId> targets(offsets.back());
    std::vector<LabelId> labels(graph.edge_labels.empty() ? 0 : targets.size());
    offsets.pop_back();
    for_each_edge([&](VertexId source, VertexId target, LabelId label) {
      if (!labels.empty()) labels[offsets[source + 1]] = label;
      targets[offsets[source + 1]++] = target;
    });
    return with_edges(std::move(graph), {std::move(offsets), std::move(targets)}, std::move(labels));
  }

  Ids values_;
  bool has_values_;
  Lists<Strand> strands_;
  /// The links that differ from their two ends come first, each from the end with the lower sort.
  std::size_t one_way_ = 0;
  Vertices start_;
  std::vector<SortId> sorts_;
  /// The slots that may exchange vertices.
  GrowingLists<Slot> kinds_;
  Ids turns_;
  std::size_t sweeps_ = 0;
};

}  // namespace

std::unique_ptr<NullModel> rewiring_of(const Graph& graph, Ids values, bool has_values, std::size_t sweeps) {
  return std::make_unique<Rewiring>(graph, std::move(values), has_values, sweeps);
}

}  // namespace adit
