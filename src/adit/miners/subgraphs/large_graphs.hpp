#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "adit/miners/subgraphs/image_count.hpp"
#include "adit/miners/subgraphs/paused_visit.hpp"

namespace adit::subgraphs {

/// For one thread: finds which graphs of a collection hold a pattern, by one witness each. A graph that takes long
/// becomes a count of its own, with a floor of one, which pauses and is shared like any count in a single graph.
class LargeGraphSearch {
 public:
  LargeGraphSearch(Relations& relations, const Tuning& tuning)
      : relations_(relations), tuning_(tuning), symmetry_(tuning.colour_mask) {}

  void begin_visit(const std::vector<SavedCount>& saved);

  /// Keeps those of `graphs` that have an embedding, or none at all if fewer than `floor` do. Returns the domains in
  /// them, which start from the `inherited` ones. It may throw Paused.
  Domains keep_holders(const Pattern& pattern, std::vector<std::uint32_t>& graphs, const Domains* inherited,
                       std::uint32_t floor, const Context& context);
  /// The same, but it also keeps those that would take a search to rule out.
  Domains keep_possible(const Pattern& pattern, std::vector<std::uint32_t>& graphs, const Context& context);

 private:
  static constexpr std::uint32_t kNoGraph = UINT32_MAX;

  /// What the visit in hand has found out about one pattern.
  struct Verdicts {
    Pattern pattern;
    std::vector<std::uint32_t> holders;
    std::vector<std::uint32_t> refuted;
    /// The graph whose count has paused.
    std::uint32_t in_hand = kNoGraph;

    void fields(auto& io) { io(holders, refuted, in_hand); }
  };
  struct Range {
    Holder begin;
    Holder end;
  };

  Verdicts& recall(const Pattern& pattern, const Query& query, const Context& context);
  /// Gives a verdict on each of `open`, unless more than `spare` are refuted.
  void decide(const std::vector<std::uint32_t>& open, std::size_t spare, const Query& query, const Domains& domains,
              Verdicts& verdicts, const Context& context);
  /// Tries each value briefly.
  ImageCount::Verdict glance(Matcher& matcher, Domain& domain, std::uint32_t graph) const;
  [[nodiscard]] ImageCount count_in(std::uint32_t graph, const Query& query, Domains domains,
                                    const Context& context) const;
  [[noreturn]] void pause(const Pattern& pattern, const ImageCount& count) const;
  [[nodiscard]] Range values_in(std::uint32_t graph, Item item) const;
  void confine(Domains& domains, std::span<const std::uint32_t> graphs) const;

  Relations& relations_;
  const Tuning& tuning_;
  Symmetry symmetry_;
  // Of the visit in hand.
  std::vector<Verdicts> verdicts_;
  std::optional<SavedCount> paused_;
};

}  // namespace adit::subgraphs
