#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/kernels/bits.hpp"
#include "adit/miners/subgraphs/image_count.hpp"
#include "adit/miners/subgraphs/pattern.hpp"
#include "adit/miners/subgraphs/paused_visit.hpp"

namespace adit::subgraphs {

/// An extension that is not known to lead to an infrequent pattern. What is known of it holds for all descendants.
struct Candidate {
  Extension extension;
  /// In a collection: the graphs where it may work, or null for any. An ancestor owns them.
  const Word* graphs = nullptr;
  /// An upper bound on the support that it leads to.
  std::uint32_t bound = UINT32_MAX;
  /// Whether `bound` is the support itself, for the pattern that lists it.
  bool exact = false;
  /// Set once it has been counted and found infrequent, perhaps by another thread.
  mutable bool refuted = false;

  [[nodiscard]] bool is_refuted() const { return std::atomic_ref(refuted).load(std::memory_order_relaxed); }
  void refute() const { std::atomic_ref(refuted).store(true, std::memory_order_relaxed); }
};

/// What a counter keeps about a pattern, to count its extensions faster.
struct Evidence {
  virtual ~Evidence() = default;
};

/// A frequent pattern in the search tree. It does not change once it has children, but for `refuted`.
struct Branch {
  std::shared_ptr<const Branch> parent;
  Pattern pattern;
  /// Exact if the goal was.
  std::uint32_t support = 0;
  std::shared_ptr<const Evidence> evidence;
  std::vector<Candidate> candidates;
  /// What the candidates' `graphs` point into.
  Bits graph_sets;
};

/// Thrown by a count that has used up its goal's patience.
struct GaveUp {
  std::uint32_t at_most;
};

/// Counts supports for one thread. There is one kind for a single graph and one for a collection.
class SupportCounter {
 public:
  virtual ~SupportCounter() = default;

  /// Sets the evidence of a pattern that is known to be frequent, from nothing, and its support if it is one vertex.
  virtual void start(Branch& branch, std::span<const std::uint32_t> hint, const Context& context) = 0;
  /// A few words that make `start` cheaper, or none.
  [[nodiscard]] virtual std::vector<std::uint32_t> hint(const Branch& /*branch*/) const { return {}; }
  /// Sets the support of `branch`, which is `parent` plus `candidate`, and its evidence unless it is `childless`.
  /// In a single graph, the parent may be empty. False if the support is below the goal's floor. It may throw GaveUp or
  /// Paused.
  virtual bool count(Branch& branch, const Branch& parent, const Candidate& candidate, Goal goal, bool childless,
                     const Context& context) = 0;

  /// Call it before each visit's counts, with those that the visit has saved.
  virtual void begin_visit(const std::vector<SavedCount>& saved) = 0;

  /// In a single graph: gives `take` the images of each vertex, if it has any. The context must forbid pauses.
  virtual void images(const Pattern& /*pattern*/, const Context& /*context*/,
                      const std::function<void(Node, const Domain&)>& /*take*/) {}
  /// In a collection: the graphs that support a branch which has its evidence.
  [[nodiscard]] virtual Bits supporters(const Branch& /*branch*/) const { return {}; }

  /// Lowers the candidate's bound by whatever is cheap. Call it once at most for each candidate of a branch.
  virtual void screen(Branch& branch, Candidate& candidate, std::uint32_t floor) = 0;
  /// Whether screening costs less than a test of ancestry.
  [[nodiscard]] virtual bool screens_quickly(const Branch& /*branch*/) const { return true; }
  /// An upper bound on the support of taking both extensions.
  [[nodiscard]] virtual std::uint32_t joint_bound(const Candidate& /*taken*/, const Candidate& other) const {
    return other.bound;
  }
  /// An upper bound on the support of a further edge between the newest vertex and `node`.
  [[nodiscard]] virtual std::uint32_t closing_bound(const Branch& /*branch*/, Node /*node*/) const {
    return UINT32_MAX;
  }
};

/// What the counters of a process share.
struct SupportCounters {
  SupportCounters(const Alphabet& letters, const Params& thresholds, std::size_t memory)
      : alphabet(letters), params(thresholds), relations(letters, memory) {}
  virtual ~SupportCounters() = default;
  virtual std::unique_ptr<SupportCounter> make_counter() = 0;
  /// As a Miner's.
  virtual std::vector<std::string> take_lessons() { return {}; }
  virtual void learn(std::string_view /*lesson*/) {}

  const Alphabet& alphabet;
  const Params& params;
  Relations relations;
};

std::unique_ptr<SupportCounters> single_graph_counters(const Alphabet&, const Params&, std::size_t memory);
std::unique_ptr<SupportCounters> collection_counters(const Alphabet&, const Params&, std::size_t memory);

inline std::unique_ptr<SupportCounters> counters_for(const Alphabet& alphabet, const Params& params,
                                                     std::size_t memory) {
  return (alphabet.graph.is_collection() ? collection_counters : single_graph_counters)(alphabet, params, memory);
}

}  // namespace adit::subgraphs
