#pragma once

// Finds the nodes and edges of a JSON graph, wherever networkx, D3, Cytoscape.js, graphology or vis.js put them.

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "adit/io/source/text_file.hpp"

namespace adit {

struct JsonField {
  std::string key;
  /// A number keeps its spelling.
  std::string value;
  bool is_number = false;
  /// Whether it is among the record's attributes, and so less likely to be its id or an end.
  bool is_inner = false;
};

struct JsonRecord {
  enum class Kind : std::uint8_t { kNode, kEdge, kEither };

  /// The values of the first of `keys` that it has, or else that its attributes have. networkx writes a tuple as a
  /// list,
  /// whose values this joins by commas.
  [[nodiscard]] JsonField find(std::string_view keys) const;

  Kind kind = Kind::kEither;
  const char* at = nullptr;
  /// In networkx's adjacency form: the place of the node whose list it is in.
  std::optional<std::size_t> owner;
  /// A list gives one for each of its values.
  std::vector<JsonField> fields;
};

/// What the file holds besides.
struct JsonSetting {
  std::optional<bool> directed;
  /// The keys of the objects inside records that were left out.
  std::set<std::string> nested;
  /// The key of a list that was left out, and where it starts. One whose records name two ends comes before others.
  std::string other_list;
  const char* other_list_at = nullptr;
  bool has_other_edges = false;
};

/// Throws InputError.
JsonSetting for_each_json_record(const TextFile& file, const std::function<void(const JsonRecord&)>& take);

/// For a failed parse by RapidJSON, which stopped `offset` bytes in.
[[noreturn]] void refuse_json(const TextFile& file, std::size_t offset, std::string_view detail,
                              std::string_view remedy);

}  // namespace adit
