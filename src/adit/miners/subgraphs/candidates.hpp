#pragma once

#include "adit/miners/subgraphs/alphabet.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/support_counter.hpp"

namespace adit::subgraphs {

/// Lists the extensions worth trying from a pattern. An extension that failed for an ancestor fails for it too, so it
/// takes over its parent's list, and adds only the extensions that involve its newest vertex.
class CandidateLister {
 public:
  CandidateLister(const Alphabet& alphabet, const Params& params, const SupportCounter& counter);

  /// From the parent, whose candidate `taken` made `branch`.
  void inherit(Branch& branch, const Candidate& taken) const;
  /// Whether `add_newest` could add any.
  [[nodiscard]] bool may_add(const Pattern& pattern) const;
  /// After a vertex extension has been counted.
  void add_newest(Branch& branch) const;
  /// For a branch without a parent.
  void list_all(Branch& branch) const;
  /// A bit for each extension that `list_all` would give: whether `branch` has yet to rule it out. A thief that lacked
  /// this would refute each again, and in a larger pattern than the one where that was easy.
  [[nodiscard]] std::vector<std::uint32_t> still_open(const Branch& branch) const;
  /// After `list_all`.
  static void keep_open(Branch& branch, std::span<const std::uint32_t> marks);

 private:
  void add_for(Branch& branch, Node node, bool bounded) const;

  const Alphabet& alphabet_;
  const Params& params_;
  const SupportCounter& counter_;
};

}  // namespace adit::subgraphs
