#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adit/io/conventions.hpp"
#include "adit/io/loaded_graph.hpp"
#include "adit/io/source/input.hpp"

namespace adit {

struct ReadOptions {
  /// Overrides the input's own direction.
  std::optional<bool> directed;
  /// Vertex tables or JSON files, to go with an edge list.
  std::vector<std::string> vertices_paths;
  /// A table of child and parent, which replaces the input's own hierarchy.
  std::string hierarchy_path;
  /// The classes of a collection's graphs, which replace the input's own. If there is no such file, a field of SDF.
  std::string classes_path;
  /// A table of code and name, for items.
  std::string item_names_path;
  /// As --form spells it. Empty to work it out.
  std::string form;
  /// Whether the times of GEXF count.
  bool dynamic = false;
  /// Whether a log becomes snapshots, and the time that each spans.
  bool wants_snapshots = false;
  std::optional<Instant> snapshot_length;
  /// Whether a length such as 1h will take the numbers of a log for seconds.
  bool counts_seconds = false;
  /// Into how many ranges each numeric column goes; zero for none.
  std::uint32_t bins = 0;
  /// Globs for those columns; none for all.
  std::vector<std::string> binned;
  /// Globs for the attributes that the miner reads as text.
  std::vector<std::string> categorical;
  Conventions conventions;
  /// If not empty, a crash inside HDF5 prints this and an error, and ends the process. Otherwise it throws.
  std::string crash_prefix;
  /// Gets each file that is read, and becomes the graph's.
  Sources sources;
};

/// The options with which a file is read as releases up to 0.2 read it.
ReadOptions as_early_reading(ReadOptions options);

/// Reads a file or folder in any supported form, recognised by content. Throws InputError.
LoadedGraph read_graph(const std::string& path, const ReadOptions& options = {});
LoadedGraph read_graph(Input input, const ReadOptions& options);
/// The last part of reading: the direction, the hierarchy, the classes, the names and ranges of items, and snapshots.
void apply_overrides(const ReadOptions& options, LoadedGraph& loaded);

}  // namespace adit
