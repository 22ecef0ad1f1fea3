// Degrees and overlaps are far too uneven for their means to say what a search costs. So a few weighted partial maps
// stand for all that it would meet, and are drawn anew at each step (Knuth, 1975; Chen, 1992).
#pragma once

#include "adit/base/random.hpp"
#include "adit/match/draft.hpp"

namespace adit::match {

/// A draft, with what the graph has for each of its ties.
struct Outlook {
  Outlook(const Draft& source, Dictionary& dictionary);

  /// Null unless the two are linked.
  [[nodiscard]] const Relation* relation(Node from, Node to) const {
    return relations_[std::size_t{from} * draft.size() + to];
  }
  /// Whether one has a rule for the other.
  [[nodiscard]] bool is_bound(Node from, Node to) const {
    return is_bound_[std::size_t{from} * draft.size() + to] != 0;
  }

  const Draft& draft;
  /// By vertex.
  std::vector<const Ids*> holders;
  std::vector<std::size_t> degrees;

 private:
  std::vector<const Relation*> relations_;
  std::vector<char> is_bound_;
};

/// Of the maps of some first vertices of a draft, which are `path`.
class Sample {
 public:
  /// Of one vertex.
  Sample(const Outlook& outlook, Node root, std::size_t size);
  /// Of one more than `before` has. It must be linked to one of those.
  Sample(const Sample& before, Node vertex);

  /// The mean size of what one vertex's image alone leaves another, within the bounds of its first `known` ancestors.
  [[nodiscard]] double row(Node from, Node to, std::size_t known = 0) const;
  /// The mean cost of cutting the row of `other` down to that of `anchor`, as candidates for a vertex.
  [[nodiscard]] double pull(Node anchor, Node other, Node vertex) const;
  /// The mean sum of the rows from those candidates that the last vertex leaves `middle`, to `far`.
  [[nodiscard]] double two_steps(Node middle, Node far) const;

  Ids path;
  /// The candidates of the last vertex, for each map of those before.
  double growth = 0;

 private:
  [[nodiscard]] std::size_t size() const { return weights_.size(); }
  [[nodiscard]] VertexId image(std::size_t map, std::size_t step) const { return images_[map * path.size() + step]; }
  [[nodiscard]] SortedIds bounded(SortedIds ids, std::size_t map, Node vertex, std::size_t known) const;
  [[nodiscard]] bool fits(std::size_t map, Node vertex, VertexId candidate, std::size_t anchor) const;

  const Outlook& outlook_;
  std::size_t wanted_;
  /// They add up to 1.
  std::vector<double> weights_;
  Ids images_;
};

}  // namespace adit::match
