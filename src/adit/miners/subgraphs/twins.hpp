#pragma once

#include <vector>

#include "adit/miners/subgraphs/domains.hpp"

namespace adit::subgraphs {

/// Classes of graph vertices that one pattern cannot tell apart: they are in the same domains, and have the same
/// neighbours there. Swapping two turns embeddings into embeddings, so a search need try only one (BoostIso, VEQ).
/// Each class is ascending, and ends with kEndOfClass.
using TwinClasses = std::vector<VertexId>;
constexpr VertexId kEndOfClass = UINT32_MAX;

TwinClasses find_twins(const Query& query, const Domains& domains);

/// The classes among the values of one pattern vertex.
class Twins {
 public:
  Twins() = default;
  Twins(const TwinClasses& classes, const Query::Vertex& vertex);

  [[nodiscard]] bool has_any(Holder value) const { return !links_.empty() && links_[value].least != kNone; }
  /// The least of the value's class that passes, or else kNone. The value must have twins.
  template <class Test>
  [[nodiscard]] Holder find(Holder value, Test passes) const {
    for (value = links_[value].least; value != kNone && !passes(value);) value = links_[value].next;
    return value;
  }

  static constexpr Holder kNone = UINT32_MAX;

 private:
  struct Links {
    Holder least = kNone;
    Holder next = kNone;
  };
  std::vector<Links> links_;
};

}  // namespace adit::subgraphs
