// What rank 0 loads or builds, the ranks of a node hold once.
#pragma once

#include "adit/engine/cluster/cluster.hpp"
#include "adit/graph/graph.hpp"

namespace adit::commands {

constexpr std::string_view kStaleCopy = "give every rank the same graph; a copy on one node's disk may be stale";

/// Runs `action` on rank 0, with the cores of the ranks that wait for it on its node.
void on_root_with_node(Cluster& cluster, const std::function<void()>& action);

/// As Cluster::share, but what lies in the graph's store is not copied, since every rank has mapped that.
SharedBytes share_beside(const Graph& graph, Cluster& cluster,
                         const std::function<std::vector<std::string_view>()>& make);

/// Gives rank 0's graph to the others. If it is a store, each maps the one at its `own_path`.
void share_graph(Graph& graph, Cluster& cluster, const std::string& own_path);

}  // namespace adit::commands
