#pragma once

#include <compare>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/name_filter.hpp"
#include "adit/miners/naive/measurements.hpp"

namespace adit::naive {

struct Trend {
  std::uint32_t node;
  Move way;

  auto operator<=>(const Trend&) const = default;
};

/// The hierarchy over the numeric attributes in use, less its root.
class AttributeTree {
 public:
  struct Branch {
    std::string_view name;
    /// kAbsent under the root.
    std::uint32_t parent = kAbsent;
    Ids children;
    /// The attributes at or under it.
    Ids leaves;
  };

  AttributeTree(const Graph& graph, const Measurements& measurements, const NameFilter& filter);

  [[nodiscard]] bool is_at_or_under(std::uint32_t node, std::uint32_t top) const;
  /// Sorted. Throws Untrue unless each is a node and a sign.
  [[nodiscard]] std::vector<Trend> read(const std::vector<std::string>& trends) const;
  [[nodiscard]] std::string spell(Trend trend) const {
    return std::string(nodes[trend.node].name) + static_cast<char>(trend.way);
  }

  std::vector<Branch> nodes;

 private:
  std::uint32_t node_named(std::string_view name, const std::map<std::string_view, std::string_view>& parents);

  std::map<std::string_view, std::uint32_t> numbers_;
};

}  // namespace adit::naive
