#pragma once

#include <cstdint>
#include <string_view>

#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// What one file of a form holds.
enum class Holds : std::uint8_t {
  kGraph,
  /// So --vertices can add to it.
  kEdges,
  /// The same, in rows that can be streamed. Its reader calls `read_edge_list`.
  kEdgeTable
};

/// A way to save a graph, in one file or in a folder. The readers of readers.hpp are reached through these alone.
struct Form {
  /// As --form spells it.
  std::string_view name;
  /// As the account does.
  std::string_view title;
  Holds holds = Holds::kGraph;
  /// Unless its reader finds another.
  Direction direction = Direction::kUnstated;
  /// Null if only --form can choose it. It may see just the first part of a streamed file.
  bool (*fits)(const TextFile&, const Conventions&) = nullptr;
  void (*read)(const TextFile&, Reading&) = nullptr;
  bool (*fits_folder)(const Input&) = nullptr;
  void (*read_folder)(const Input&, Reading&) = nullptr;
};

/// Their names, between spaces.
std::string_view form_names();
/// Null if there is none. Case and punctuation do not count.
const Form* form_named(std::string_view name);

/// The edge list is what remains. Throws InputError for a file that is known to be in a form that Adit does not read.
const Form& form_of(const TextFile& file, const Conventions& conventions);
/// Among those that hold only edges. Null for a plain edge list.
const Form* form_of_edges(const TextFile& file, const Conventions& conventions);
/// Null if no form takes these files together.
const Form* form_of(const Input& folder);

void read_as(const Form& form, const TextFile& file, Reading& reading);

/// Narrows `input` to the graph in it, which may lie beside a README or some folders down. Returns the form that takes
/// its files together, or null if one file is left. `given` is that of --form. Throws InputError if there is no one
/// graph.
const Form* find_graph(Input& input, const Form* given, const std::string& encoding, Notes& notes);

}  // namespace adit
