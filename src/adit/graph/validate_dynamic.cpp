#include "adit/graph/validate.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/array_checks.hpp"
#include "adit/graph/interner.hpp"

namespace adit {
namespace {

class DynamicValidator : ArrayChecks {
 public:
  DynamicValidator(const Graph& graph, std::string_view file)
      : ArrayChecks(file), graph_(graph), snapshots_(graph.snapshots) {}

  void check_static() const {
    for_each_array(graph_, [&](std::string_view path, const auto& array) {
      // The one offset 0 is a list of nothing.
      const bool is_empty = array.empty() || (path.ends_with("/offsets") && array.size() == 1 && array[0] == 0);
      if (!is_empty && (path.starts_with("snapshots/") || path.starts_with("hierarchy/"))) {
        fail(path, "is for a dynamic graph, but snapshots/times lists no time");
      }
    });
  }

  void check_kind() const {
    constexpr std::string_view kStaticOnly = "has no place in a dynamic graph";
    if (graph_.directed) fail("the attribute 'directed'", "is 1, but snapshots are undirected");
    if (!graph_.label_names.empty() || !graph_.edge_labels.empty()) fail("edges/label_names", kStaticOnly);
    if (!graph_.items.values.empty()) fail("items/values", kStaticOnly);
    if (graph_.graph_count() != 1) fail("graphs/offsets", kStaticOnly);
  }

  void check_times() const {
    check_names("snapshots/times", snapshots_.times);
    if (snapshots_.edge_times.empty()) return;
    check_length("snapshots/edge_times", snapshots_.edge_times.size(), graph_.edges.values.size());
    check_range("snapshots/edge_times", snapshots_.edge_times, 0, snapshots_.times.size());
  }

  void check_rows() const {
    const std::size_t rows = snapshots_.rows.values.size();
    if (rows >= kAbsent) fail("snapshots/rows/vertices", "has over 4 billion values");
    check_lists("snapshots/rows", "vertices", snapshots_.rows, snapshots_.times.size(), graph_.vertex_count());
    if (!snapshots_.row_items.offsets.empty() || !snapshots_.row_items.values.empty()) {
      check_lists("snapshots/items", "values", snapshots_.row_items, rows, graph_.item_names.size());
    }
    check_names("snapshots/attributes", snapshots_.attributes);
    check_names("snapshots/values", snapshots_.values);
    if (!snapshots_.values.empty() && !snapshots_.values[0].empty()) {
      fail("snapshots/values", "does not start with the empty string, which stands for a missing value");
    }
    check_length("snapshots/cells", snapshots_.cells.size(), rows * snapshots_.attributes.size());
    check_range("snapshots/cells", snapshots_.cells, 0, snapshots_.values.size());
  }

  void check_hierarchy() const {
    const Hierarchy& hierarchy = graph_.hierarchy;
    check_names("hierarchy/names", hierarchy.names);
    check_length("hierarchy/parents", hierarchy.parents.size(), hierarchy.names.size());
    check_range("hierarchy/parents", hierarchy.parents, 0, hierarchy.names.size());
    if (const std::vector<std::uint32_t> cycle = find_cycle(hierarchy.parents); !cycle.empty()) {
      fail("hierarchy/parents", fmt::format("makes {} its own ancestor", excerpt(hierarchy.names[cycle[0]])));
    }
  }

 private:
  void check_names(const std::string& path, const Strings& names) const {
    check_strings(path, names);
    check_distinct(path, names, 0, names.size());
  }

  /// There must be `count` lists, which ascend and stay below `end`.
  void check_lists(const std::string& group, const std::string& name, const Lists<std::uint32_t>& lists,
                   std::size_t count, std::size_t end) const {
    check_offsets(group + "/offsets", lists.offsets, lists.values.size());
    check_length(group + "/offsets", lists.offsets.size(), count + 1);
    check_range(group + "/" + name, lists.values, 0, end);
    if (!rows_ascend(lists)) fail(group + "/" + name, "does not ascend within each list");
  }

  const Graph& graph_;
  const Snapshots& snapshots_;
};

}  // namespace

void validate_dynamic(Graph& graph, std::string_view file) {
  const DynamicValidator validator(graph, file);
  if (!graph.is_dynamic()) return validator.check_static();
  Lists<VertexId>& rows = graph.snapshots.rows;
  if (rows.offsets.empty() && rows.values.empty()) {
    rows.offsets = std::vector<std::uint64_t>(graph.snapshots.times.size() + 1);
  }
  validator.check_kind();
  validator.check_times();
  validator.check_rows();
  validator.check_hierarchy();
}

}  // namespace adit
