#pragma once

#include "adit/match/query.hpp"
#include "adit/match/timeline.hpp"
#include "adit/match/walk.hpp"

namespace adit::match {

/// A pattern whose edges each take one event, in the order written.
struct Sequence {
  struct Edge {
    Node source;
    Node target;
    /// As its source sees it.
    Need need;
  };

  Sequence() = default;
  Sequence(const Pattern& pattern, const Lexicon& lexicon);

  void fields(auto& io) { io(items, edges); }

  /// A symmetry leaves each edge in its place, so it can only exchange the two vertices of a pair.
  [[nodiscard]] bool is_symmetric() const;

  /// By node. An item that the graph lacks is kAbsent, and no edge has a label that it lacks.
  std::vector<Ids> items;
  std::vector<Edge> edges;
};

/// Finds the matches of a sequence in a timeline. Both must outlive it. For one thread.
class SequenceMatcher {
 public:
  /// By node.
  using Images = std::span<const VertexId>;

  static std::unique_ptr<SequenceMatcher> make(const Sequence& sequence, const Timeline& log);
  virtual ~SequenceMatcher() = default;

  virtual Count count(Walk& walk) = 0;
  /// Gives `take` all images that have matches, and their number.
  virtual void count_each(Walk& walk, const std::function<void(Images, const Count&)>& take) = 0;
  /// Gives `take` each match, with its times. `ties` tell apart the events that fit one edge at one time.
  virtual void list(Walk& walk,
                    const std::function<void(Images, Times times, std::span<const std::uint32_t> ties)>& take) = 0;
};

}  // namespace adit::match
