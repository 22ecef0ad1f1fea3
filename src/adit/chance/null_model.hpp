#pragma once

#include <functional>
#include <memory>

#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"

namespace adit {

/// What "by chance" means for one graph, which must outlive it.
class NullModel {
 public:
  /// Is called now and then during a long draw, and may throw.
  using Heed = std::function<void()>;

  virtual ~NullModel() = default;
  /// To follow "Chance means".
  [[nodiscard]] virtual std::string_view meaning() const = 0;
  /// False if every draw is the graph itself.
  [[nodiscard]] virtual bool can_differ() const = 0;
  /// `graph` may lack some of the items.
  [[nodiscard]] virtual Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const = 0;
  /// How far its draws get from the graph, if that is in doubt.
  [[nodiscard]] virtual std::string reach() const { return {}; }
};

}  // namespace adit
