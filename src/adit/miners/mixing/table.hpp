#pragma once

#include "adit/chance/strata.hpp"
#include "adit/miners/mixing/definition.hpp"
#include "adit/patterns/packed.hpp"

namespace adit::mixing {

inline constexpr FieldName kFields[] = {{.name = "column", .is_text = true}, {"pairs"}};

/// The items that are spelled `title=value` for one title, or those that have none.
struct Column {
  std::optional<std::string> title;
  /// The commonest first.
  Ids items;
};

/// By vertex: a bit for each item of a table that it holds.
using Holdings = std::vector<std::uint32_t>;

/// What the tables of one graph share.
struct Tables {
  Tables(const Graph& source, const NameFilter& filter);

  /// The first of some items that fit in a table, in the order of their values.
  [[nodiscard]] Ids in_order(Ids items) const;
  [[nodiscard]] Holdings holdings_of(const Ids& items) const;
  /// By source's value, then target's. In an undirected graph, those below the diagonal repeat those above.
  [[nodiscard]] std::vector<std::uint64_t> count(const Holdings& held, std::size_t values) const;
  /// Likewise.
  [[nodiscard]] std::vector<double> expect(const Holdings& held, std::size_t values) const;
  [[nodiscard]] Mixing table_of(const std::optional<std::string>& title, const Ids& items) const;

  Graph graph;
  Strata strata;
  /// By vertex: those that it has an arc to, or an edge with, each once.
  Lists<VertexId> targets;
  /// By item.
  Lists<VertexId> holders;
  /// By title, the untitled first.
  std::vector<Column> columns;
};

void pack(const Mixing& table, Packer& out);

}  // namespace adit::mixing
