#pragma once

#include <string>
#include <string_view>

#include "adit/miners/common/item_index.hpp"
#include "adit/miners/common/setup.hpp"

namespace adit {

/// A name as a format shows it: printable in text, one word in lg, and otherwise a JSON string, which CSV cells hold
/// too.
std::string escaped_name(std::string_view name, Format format);

/// Every vertex's id or display name, escaped once.
Strings vertex_labels(const Graph& graph, const MinerSetup& setup);

/// The names of items, escaped once. An item's rank is its place in their order.
struct ItemNames {
  ItemNames(const ItemIndex& items, Format format);
  /// Ascending.
  [[nodiscard]] std::vector<std::uint32_t> ranks_of(std::span<const Item> items) const;

  std::vector<std::string> by_rank;
  std::vector<std::uint32_t> ranks;
};

/// Appends names[id] for each id: "a, b" in text, and otherwise a JSON array.
template <class Ids, class Names>
void append_list(std::string& out, const Ids& ids, const Names& names, Format format) {
  if (format != Format::text) out += '[';
  bool first = true;
  for (const auto id : ids) {
    if (!first) out += ',';
    if (!first && format == Format::text) out += ' ';
    first = false;
    out += names[id];
  }
  if (format != Format::text) out += ']';
}

/// One line of JSON Lines or CSV, built from fields whose values are JSON.
class FieldWriter {
 public:
  FieldWriter(std::string& out, Format format) : out_(out), csv_(format == Format::csv) { out.clear(); }

  /// Append the field's value to what this returns.
  std::string& field(std::string_view name);
  void finish();

 private:
  void close_cell();

  std::string& out_;
  bool csv_;
  bool started_ = false;
  std::string cell_;
};

}  // namespace adit
