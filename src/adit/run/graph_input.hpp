#pragma once

#include "adit/io/read_graph.hpp"
#include "adit/miners/common/definition.hpp"
#include "adit/run/output.hpp"

namespace adit::run {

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

/// Reads `input`, or else the first operand, in this process, and gives an account of it.
LoadedGraph load_graph(const Arguments& arguments, const Door& door, std::optional<Input> input = {});
/// The same on every rank, with one copy a node: HDF5 is mapped, and other forms are read once and shared.
Graph load_shared_graph(const Arguments& arguments, const Door& door, Cluster& cluster);
/// For a graph that has been read already: takes the options that can still apply, and refuses the others. Then adds
/// those that it was read with, for the account.
Graph adopt_graph(Graph graph, Arguments& arguments, const Door& door);

/// As a store. It never replaces a file that the graph was read from.
void save_graph(const Graph& graph, const std::string& path, const std::optional<Description>& description = {});

/// To follow the remedy where a graph is not the one that a checkpoint or a result is from. Empty for a store.
std::string misreading_hint(const Graph& graph);

/// Throws InputError, naming the command that fits, unless the graph is of that kind.
void require_kind(GraphKind kind, const Graph& graph, const Arguments& arguments);

/// Warns of each column of a static graph whose numbers seldom repeat, since every one of them is an item.
void warn_of_measurements(const Graph& graph, const NameFilter& filter, const Door& door);

}  // namespace adit::run
