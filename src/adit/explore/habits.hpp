#pragma once

#include <map>
#include <string>
#include <vector>

#include "adit/inspect/naive/attribute_tree.hpp"
#include "adit/inspect/naive/pattern_names.hpp"

namespace adit::explore {

/// How many vertices a dynamic pattern has, and how many chance would give it.
struct Turnout {
  double observed = 0;
  double expected = 0;
  /// Less what the choice of this pattern among all like it costs.
  double evidence = 0;
};

/// How often each vertex of a dynamic graph does what. Chance here means that each vertex keeps its own changes, but
/// makes them at steps of its own, drawn at random. A group could have had its members and their neighbours, so those
/// are the ones counted.
class Habits {
 public:
  explicit Habits(const Graph& graph);

  [[nodiscard]] std::size_t steps() const { return steps_; }
  /// Of the numeric attributes that `filter` keeps.
  [[nodiscard]] std::vector<std::string> numeric_attributes(const NameFilter& filter) const;
  /// `tree` is that of the run.
  Turnout turnout(const CoEvolution& pattern, const naive::AttributeTree& tree);
  Turnout turnout(const Evolution& pattern, const NameFilter& filter);

  naive::Measurements measurements;
  naive::PatternNames names;

 private:
  [[nodiscard]] naive::Ids with_neighbours(const naive::Ids& group, naive::Time time) const;
  /// That something done at `often` steps is done at each of `needed` given ones.
  [[nodiscard]] double chance(std::size_t often, std::size_t needed) const;
  /// The logarithm of the ways to choose so many steps, and a vertex to start from.
  [[nodiscard]] double choices(std::size_t needed) const;
  /// For each item that the vertex ever holds: at how many steps.
  [[nodiscard]] std::vector<std::uint32_t> item_counts(VertexId vertex, const std::vector<naive::Attribute>& attributes,
                                                       const NameFilter& filter) const;

  const Graph& graph_;
  naive::StepLinks links_;
  std::size_t steps_;
  /// By the trends, with their leaves, then by vertex; kAbsent until it is needed.
  std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> trend_counts_;
  /// For the last filter.
  NameFilter filter_;
  std::map<VertexId, std::vector<std::uint32_t>> item_counts_;
};

}  // namespace adit::explore
