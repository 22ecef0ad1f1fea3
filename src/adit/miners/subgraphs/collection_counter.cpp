// Supports in a collection. Small graphs keep a list of every embedding, which makes extensions cheap to test.
// Large graphs, and small ones whose list would explode, are searched for one embedding each.

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/miners/subgraphs/large_graphs.hpp"
#include "adit/miners/subgraphs/occurrences.hpp"
#include "adit/miners/subgraphs/support_counter.hpp"

namespace adit::subgraphs {
namespace {

struct Supporters : Evidence {
  std::optional<Occurrences> listed;
  /// Ascending.
  std::vector<std::uint32_t> searched;
  /// Of the searched graphs; may be empty.
  Domains domains;

  [[nodiscard]] std::uint32_t searched_count() const { return static_cast<std::uint32_t>(searched.size()); }
};

struct Collection : SupportCounters {
  Collection(const Alphabet& letters, const Params& thresholds, std::size_t memory)
      : SupportCounters(letters, thresholds, memory / 2),
        small_graphs(letters),
        list_memory(memory / 2 / available_threads() / kUsualDepth) {}

  std::unique_ptr<SupportCounter> make_counter() override;

  static constexpr std::size_t kUsualDepth = 16;
  SmallGraphs small_graphs;
  /// For one pattern. A thread holds a list for each ancestor of the one in hand.
  std::size_t list_memory;
};

class CollectionCounter : public SupportCounter {
 public:
  explicit CollectionCounter(Collection& shared)
      : shared_(shared),
        graph_count_(static_cast<std::uint32_t>(shared.alphabet.graph.graph_count())),
        words_(words_for(graph_count_)) {}

  void start(Branch& branch, std::span<const std::uint32_t> hint, const Context& context) override {
    const Bits within = graphs_of(hint);
    const Item first = branch.pattern.first_items[0];
    auto own = std::make_shared<Supporters>();
    own->listed.emplace(shared_.small_graphs, within, first);
    for (const VertexId vertex : shared_.alphabet.items.holders[first]) {
      const std::uint32_t graph = shared_.alphabet.graph_of[vertex];
      if (shared_.small_graphs.width(graph) > 0 || !test_bit(within.data(), graph)) continue;
      if (own->searched.empty() || own->searched.back() != graph) own->searched.push_back(graph);
    }
    for (const Extension& extension : branch.pattern.extensions()) {
      context.check_cancelled();
      own = extend_lists(*own, {.extension = extension});
    }
    // A rebuilt branch only bounds its children, so it needs no search, which could not pause here.
    if (branch.pattern.size() > 1 && !own->searched.empty())
      own->domains = large_graphs_.keep_possible(branch.pattern, own->searched, context);
    branch.support = own->listed->graph_count() + own->searched_count();
    branch.evidence = std::move(own);
  }

  [[nodiscard]] Bits supporters(const Branch& branch) const override {
    const Supporters& own = supporters_of(branch);
    Bits graphs(words_, 0);
    own.listed->mark_graphs(graphs.data());
    for (const std::uint32_t graph : own.searched) set_bit(graphs.data(), graph);
    return graphs;
  }

  /// The supporting graphs, so that a thief need not look at the others: as a list if that is shorter, or else as bits.
  [[nodiscard]] std::vector<std::uint32_t> hint(const Branch& branch) const override {
    constexpr std::size_t kMostWords = 2048;
    if (std::min<std::size_t>(branch.support, 2 * words_) > kMostWords) return {};
    const Bits graphs = supporters(branch);
    std::vector<std::uint32_t> words;
    if (count_bits(graphs) < 2 * words_) {
      for_each_bit(graphs, [&](std::uint32_t graph) { words.push_back(graph); });
    } else {
      words.resize(2 * words_);
      std::memcpy(words.data(), graphs.data(), words_ * sizeof(Word));
    }
    return words;
  }

  bool count(Branch& branch, const Branch& parent, const Candidate& candidate, Goal goal, bool childless,
             const Context& context) override {
    if (childless && candidate.exact) return (branch.support = candidate.bound) >= goal.floor;
    const Supporters& before = supporters_of(parent);
    auto own = extend_lists(before, candidate);
    const std::uint32_t listed = own->listed->graph_count();
    if (listed + own->searched_count() < goal.floor) return false;
    if (!own->searched.empty()) {
      const bool covered = !before.domains.orbits.empty() && std::ranges::includes(before.searched, own->searched);
      own->domains = large_graphs_.keep_holders(branch.pattern, own->searched, covered ? &before.domains : nullptr,
                                                goal.floor - std::min(goal.floor, listed), context);
    }
    branch.support = listed + own->searched_count();
    branch.evidence = std::move(own);
    return branch.support >= goal.floor;
  }

  void begin_visit(const std::vector<SavedCount>& saved) override { large_graphs_.begin_visit(saved); }

  void screen(Branch& branch, Candidate& candidate, std::uint32_t floor) override {
    const Supporters& own = supporters_of(branch);
    // Candidates point into this, so it must never move.
    branch.graph_sets.reserve(branch.candidates.size() * words_);
    branch.graph_sets.resize(branch.graph_sets.size() + words_, 0);
    Word* const marks = branch.graph_sets.data() + branch.graph_sets.size() - words_;
    std::uint32_t searched = 0;
    for (const std::uint32_t graph : own.searched) {
      if (candidate.graphs != nullptr && !test_bit(candidate.graphs, graph)) continue;
      set_bit(marks, graph);
      ++searched;
    }
    candidate.bound =
        searched + own.listed->screen(candidate.extension, candidate.graphs, floor - std::min(floor, searched), marks);
    candidate.exact = searched == 0;
    candidate.graphs = candidate.bound >= floor ? marks : nullptr;
    if (candidate.bound < floor) branch.graph_sets.resize(branch.graph_sets.size() - words_);
  }

  [[nodiscard]] bool screens_quickly(const Branch& branch) const override {
    return supporters_of(branch).listed->words() < 2048;
  }

  [[nodiscard]] std::uint32_t joint_bound(const Candidate& taken, const Candidate& other) const override {
    if (taken.graphs == nullptr || other.graphs == nullptr) return other.bound;
    return static_cast<std::uint32_t>(count_common({taken.graphs, words_}, other.graphs));
  }

  [[nodiscard]] std::uint32_t closing_bound(const Branch& branch, Node node) const override {
    const Supporters& own = supporters_of(branch);
    return own.listed->closings(node) + own.searched_count();
  }

 private:
  static const Supporters& supporters_of(const Branch& branch) {
    return static_cast<const Supporters&>(*branch.evidence);
  }

  [[nodiscard]] Bits graphs_of(std::span<const std::uint32_t> hint) const {
    if (hint.empty()) return all_bits(graph_count_);
    Bits graphs(words_, 0);
    if (hint.size() < 2 * words_) {
      for (const std::uint32_t graph : hint) set_bit(graphs.data(), graph);
    } else {
      std::memcpy(graphs.data(), hint.data(), words_ * sizeof(Word));
    }
    return graphs;
  }

  /// Leaves in `searched` the graphs that have yet to be checked.
  std::shared_ptr<Supporters> extend_lists(const Supporters& before, const Candidate& candidate) const {
    constexpr std::size_t kUsualRowBytes = 32;
    const std::size_t affordable = shared_.list_memory / kUsualRowBytes / (before.listed->graph_count() + 1);
    // Lists vary widely, so a few may take several times their share.
    const std::size_t share = before.listed->words() * sizeof(Word) < shared_.list_memory / 2 ? 16 : 1;
    auto own = std::make_shared<Supporters>();
    own->listed.emplace(*before.listed, candidate.extension, candidate.graphs,
                        std::min(shared_.params.tuning.most_listed, affordable * share), own->searched);
    for (const std::uint32_t graph : before.searched) {
      if (candidate.graphs == nullptr || test_bit(candidate.graphs, graph)) own->searched.push_back(graph);
    }
    std::ranges::sort(own->searched);
    return own;
  }

  Collection& shared_;
  std::uint32_t graph_count_;
  std::size_t words_;
  LargeGraphSearch large_graphs_{shared_.relations, shared_.params.tuning};
};

std::unique_ptr<SupportCounter> Collection::make_counter() { return std::make_unique<CollectionCounter>(*this); }

}  // namespace

std::unique_ptr<SupportCounters> collection_counters(const Alphabet& alphabet, const Params& params,
                                                     std::size_t memory) {
  return std::make_unique<Collection>(alphabet, params, memory);
}

}  // namespace adit::subgraphs
