#pragma once

#include "adit/base/name_filter.hpp"
#include "adit/commands/front_end.hpp"
#include "adit/engine/cluster/cluster.hpp"
#include "adit/io/read_graph.hpp"
#include "adit/options/arguments.hpp"

namespace adit::commands {

/// The options of every command that reads a graph.
struct InputParams {
  bool directed = false;
  bool undirected = false;
  ReadOptions read;

  std::vector<Option> options();
};

std::vector<Option> with_input_options(std::vector<Option> first = {});
/// Whether it decides how files are parsed, and so comes too late for a graph in memory.
bool is_parsing_option(std::string_view name);

/// Reads `input`, or else the first operand, in this process, and gives an account of it. If only the reading of an
/// earlier release gives one of `checksums`, which a result or a checkpoint has, it takes that.
LoadedGraph load_graph(const Arguments& arguments, const FrontEnd& front, std::optional<Input> input = {},
                       const std::vector<std::string>& checksums = {});
/// The same on every rank, with one copy a node: HDF5 is mapped, and other forms are read once and shared.
Graph load_shared_graph(const Arguments& arguments, const FrontEnd& front, Cluster& cluster,
                        const std::vector<std::string>& checksums = {});
/// For a graph that has been read already: takes the options that can still apply, and refuses the others. Then adds
/// those that it was read with, for the account.
Graph adopt_graph(Graph graph, Arguments& arguments, const FrontEnd& front);

/// To follow the remedy where a graph is not the one that a checkpoint or a result is from. Empty for a store.
std::string misreading_hint(const Graph& graph);

void warn_of_idle_globs(const Graph& graph, const NameFilter& filter, const FrontEnd& front);
/// Warns of each column of a static graph whose numbers seldom repeat, since every one of them is an item.
void warn_of_measurements(const Graph& graph, const NameFilter& filter, const FrontEnd& front);

}  // namespace adit::commands
