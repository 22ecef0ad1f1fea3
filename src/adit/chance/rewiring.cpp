// A Markov chain whose proposals are symmetric, so that it draws uniformly. A refused step counts, or graphs with many
// possible swaps would be favoured (Artzy-Randrup and Stone, 2005). Swaps alone cannot reverse a cycle of three arcs
// (Rao, Jana and Bandyopadhyay, 1996).
//
// A link is two stubs. Each stays with its vertex and its sort, and only changes its partner.
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "adit/base/huge_pages.hpp"
#include "adit/base/random.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/errors.hpp"
#include "adit/graph/indexes/links.hpp"

namespace adit {
namespace {

constexpr std::size_t kStepsALink = 10;
constexpr std::size_t kLeastSteps = 1000;

/// A place in `Links::neighbours`.
using Stub = std::uint32_t;

/// The links as they are now.
class Wiring {
 public:
  Wiring(const Lists<VertexId>& start, const std::vector<Stub>& first_partners)
      : ends(start.values.begin(), start.values.end()),
        partners(first_partners.begin(), first_partners.end()),
        offsets_(start.offsets),
        hints_(std::bit_ceil(4 * ends.size() + 1)),
        shift_(64 - std::countr_zero(hints_.size())) {
    for (VertexId vertex = 0; vertex < start.size(); ++vertex) {
      for (const VertexId other : start[vertex]) {
        if (vertex < other) ++hint(vertex, other);
      }
    }
  }

  /// How many links share a hash with this pair. Most pairs are known to be apart by it.
  std::uint8_t& hint(VertexId one, VertexId other) {
    return hints_[(std::uint64_t{std::max(one, other)} << 32 | std::min(one, other)) * 0x9E3779B97F4A7C15 >> shift_];
  }

  bool are_linked(VertexId one, VertexId other) {
    if (hint(one, other) == 0) return false;
    if (offsets_[one + 1] - offsets_[one] > offsets_[other + 1] - offsets_[other]) std::swap(one, other);
    std::uint32_t found = 0;
    for (std::size_t stub = offsets_[one]; stub < offsets_[one + 1]; ++stub) found |= ends[stub] == other ? 1 : 0;
    return found != 0;
  }

  void join(Stub one, VertexId its_vertex, Stub other, VertexId other_vertex) {
    partners[one] = other, ends[one] = other_vertex;
    partners[other] = one, ends[other] = its_vertex;
  }

  /// By stub: the vertex and the stub at the other end.
  HugeVector<VertexId> ends;
  HugeVector<Stub> partners;

 private:
  std::span<const std::uint64_t> offsets_;
  HugeVector<std::uint8_t> hints_;
  int shift_;
};

class Rewiring : public NullModel {
 public:
  Rewiring(const Graph& graph, Ids values, bool has_values)
      : links_(graph, ids_below(graph.vertex_count())), values_(std::move(values)), has_values_(has_values) {
    const Lists<VertexId>& rows = links_.neighbours;
    if (rows.values.size() >= UINT32_MAX)
      throw InputError(graph.origin.path, 0, "over 2 billion links cannot be drawn anew", "use `null` items"_msg);
    std::vector<std::uint64_t> next(rows.offsets.begin(), rows.offsets.end());
    std::map<std::pair<std::uint32_t, SortId>, std::uint32_t> classes;
    std::vector<Pick> picks;
    for (VertexId vertex = 0; vertex < rows.size(); ++vertex) {
      for (auto stub = static_cast<Stub>(rows.offsets[vertex]); stub < rows.offsets[vertex + 1]; ++stub) {
        partners_.push_back(static_cast<Stub>(next[rows.values[stub]]++));
        const std::pair key(values_[vertex], links_.sort_at(stub));
        const auto [entry, is_new] = classes.try_emplace(key, static_cast<std::uint32_t>(classes_.size()));
        if (is_new) classes_.push_back({.is_one_way = links_.reverse[key.second] != key.second});
        picks.push_back({stub, vertex, entry->second}), ++classes_[entry->second].size;
      }
    }
    Stub sum = 0;
    for (StubClass& each : classes_) each.start = sum, sum += std::exchange(each.size, 0);
    picks_.resize(picks.size());
    for (const Pick pick : picks) picks_[classes_[pick.its_class].start + classes_[pick.its_class].size++] = pick;
  }

  [[nodiscard]] std::string_view meaning() const override {
    return has_values_ ? "the links drawn anew, with the same degrees and the same mixing"
                       : "the links drawn anew, with the same degrees";
  }

  [[nodiscard]] bool can_differ() const override { return picks_.size() > 2; }

  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override {
    if (picks_.empty()) return graph;
    Wiring wiring(links_.neighbours, partners_);
    Random random(seed, Stream::rewiring);
    for (std::size_t done = 0; done < std::max(kLeastSteps, kStepsALink * picks_.size() / 2); done += kBatch) {
      if (done % (kBatch << 10) == 0) heed();
      take_steps(wiring, random);
    }
    return as_graph(std::move(graph), wiring);
  }

 private:
  static constexpr std::size_t kBatch = 32;

  struct Pick {
    Stub stub;
    VertexId vertex;
    std::uint32_t its_class;
  };

  /// Stubs of one sort and value may exchange partners. They lie together in `picks_`.
  struct StubClass {
    Stub start = 0;
    Stub size = 0;
    bool is_one_way = false;
  };

  /// What is proposed does not depend on the state, so the reads of a batch wait for memory side by side.
  void take_steps(Wiring& wiring, Random& random) const {
    const Pick* ones[kBatch];
    const Pick* others[kBatch];
    for (const Pick*& one : ones) __builtin_prefetch(one = &picks_[random.below(picks_.size())]);
    for (std::size_t i = 0; i < kBatch; ++i) {
      const StubClass& own = classes_[ones[i]->its_class];
      const auto drawn = random.below(std::uint64_t{8} * own.size);
      __builtin_prefetch(others[i] = own.is_one_way && drawn % 8 == 0 ? nullptr : &picks_[own.start + drawn / 8]);
    }
    if (picks_.size() > 1 << 16) prefetch(ones, others, wiring);
    for (std::size_t i = 0; i < kBatch; ++i)
      others[i] != nullptr ? try_swap(*ones[i], *others[i], wiring) : try_reversal(*ones[i], wiring, random);
  }

  static void prefetch(const Pick* const* ones, const Pick* const* others, Wiring& wiring) {
    const auto for_each_side = [&](auto visit) {
      for (std::size_t i = 0; i < kBatch; ++i) {
        if (others[i] != nullptr) visit(*ones[i], *others[i]), visit(*others[i], *ones[i]);
      }
    };
    for_each_side([&](Pick own, Pick /*other*/) {
      __builtin_prefetch(&wiring.ends[own.stub]), __builtin_prefetch(&wiring.partners[own.stub]);
    });
    for_each_side([&](Pick own, Pick other) {
      const Stub partner = wiring.partners[own.stub];
      __builtin_prefetch(&wiring.ends[partner]), __builtin_prefetch(&wiring.partners[partner]);
      __builtin_prefetch(&wiring.hint(own.vertex, wiring.ends[own.stub]));
      __builtin_prefetch(&wiring.hint(other.vertex, wiring.ends[own.stub]));
    });
  }

  static void try_swap(Pick one, Pick other, Wiring& wiring) {
    const VertexId a = one.vertex;
    const VertexId b = wiring.ends[one.stub];
    const VertexId c = other.vertex;
    const VertexId d = wiring.ends[other.stub];
    if (a == d || c == b || a == c || b == d || wiring.are_linked(a, d) || wiring.are_linked(c, b)) return;
    --wiring.hint(a, b), --wiring.hint(c, d), ++wiring.hint(a, d), ++wiring.hint(c, b);
    const Stub at_b = wiring.partners[one.stub];
    wiring.join(one.stub, a, wiring.partners[other.stub], d);
    wiring.join(other.stub, c, at_b, b);
  }

  /// Follows two links of one sort, and reverses them if a third closes the cycle.
  void try_reversal(Pick first, Wiring& wiring, Random& random) const {
    const Array<std::uint64_t>& offsets = links_.neighbours.offsets;
    const VertexId a = first.vertex;
    const VertexId b = wiring.ends[first.stub];
    const auto second = static_cast<Stub>(offsets[b] + random.below(offsets[b + 1] - offsets[b]));
    const SortId sort = links_.sorts[first.stub];
    if (links_.sorts[second] != sort) return;
    const VertexId c = wiring.ends[second];
    const bool keeps_mixing = values_[a] == values_[b] || values_[b] == values_[c] || values_[c] == values_[a];
    if (!keeps_mixing || !wiring.are_linked(c, a)) return;
    auto third = static_cast<Stub>(offsets[c]);
    while (wiring.ends[third] != a) ++third;
    if (links_.sorts[third] != sort) return;
    const Stub at_b = wiring.partners[first.stub];
    const Stub at_c = wiring.partners[second];
    const Stub at_a = wiring.partners[third];
    wiring.join(first.stub, a, at_c, c), wiring.join(second, b, at_a, a), wiring.join(third, c, at_b, b);
  }

  /// Targets add themselves to their sources' rows, which are then in order.
  [[nodiscard]] Graph as_graph(Graph graph, const Wiring& wiring) const {
    const auto for_each_edge = [&](auto visit) {
      for (VertexId target = 0, stub = 0; target < graph.vertex_count(); ++target) {
        for (; stub < links_.neighbours.offsets[target + 1]; ++stub) {
          for (const Strand strand : links_.strands[links_.sort_at(stub)]) {
            if (graph.directed ? strand % 2 == 1 : wiring.ends[stub] < target) visit(wiring.ends[stub], target, strand);
          }
        }
      }
    };
    std::vector<std::uint64_t> offsets(graph.vertex_count() + std::size_t{2});
    for_each_edge([&](VertexId source, VertexId /*target*/, Strand /*strand*/) { ++offsets[source + 2]; });
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    std::vector<VertexId> targets(offsets.back());
    std::vector<LabelId> labels(graph.edge_labels.empty() ? 0 : targets.size());
    offsets.pop_back();
    for_each_edge([&](VertexId source, VertexId target, Strand strand) {
      if (!labels.empty()) labels[offsets[source + 1]] = strand / 2;
      targets[offsets[source + 1]++] = target;
    });
    return with_edges(std::move(graph), {std::move(offsets), std::move(targets)}, std::move(labels));
  }

  Links links_;
  Ids values_;
  bool has_values_;
  std::vector<Stub> partners_;
  HugeVector<Pick> picks_;
  std::vector<StubClass> classes_;
};

}  // namespace

std::unique_ptr<NullModel> rewiring_of(const Graph& graph, Ids values, bool has_values) {
  return std::make_unique<Rewiring>(graph, std::move(values), has_values);
}

}  // namespace adit
