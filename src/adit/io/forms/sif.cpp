// Cytoscape's "SOURCE RELATION TARGET TARGET ...", or a lone name. If the file has a tab, only tabs separate.
#include "adit/io/forms/readers.hpp"

#include "adit/base/diagnostic.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {
namespace {

CsvReader sif_rows(const TextFile& file, const Conventions& conventions) {
  const char own = file.text().find('\t') != std::string_view::npos ? '\t' : ' ';
  CsvReader rows(file, file.text(), conventions.separator != 0 ? conventions.separator : own);
  rows.allow_comments(), rows.take_marks_for_ids();
  return rows;
}

std::size_t filled_width(std::span<const std::string_view> cells) {
  while (cells.back().empty()) cells = cells.first(cells.size() - 1);
  return cells.size();
}

}  // namespace

bool is_sif(const TextFile& file, const Conventions& conventions) {
  if (!file.has_extension("sif") || conventions.columns.contains(Role::kSource)) return false;
  // Tables of edges are sometimes given this ending too.
  for (CsvReader rows = sif_rows(file, conventions); rows.next();) {
    if (filled_width(rows.cells()) > 2) return !is_among(lower_case(rows.cells()[0]), "source from participant_a");
  }
  return false;
}

void read_sif(const TextFile& file, Reading& reading) {
  GraphBuilder& builder = reading.builder;
  NameInterner relations;
  for (CsvReader rows = sif_rows(file, reading.conventions); rows.next();) {
    const auto cells = rows.cells().first(filled_width(rows.cells()));
    if (cells[0].empty() || cells.size() == 2) {
      rows.fail("this edge lacks an end", "write 'SOURCE RELATION TARGET', or check whether the file is cut short");
    }
    const VertexId source = builder.vertex(cells[0]);
    if (cells.size() == 1) continue;
    relations.intern(cells[1]);
    for (const std::string_view target : cells.subspan(2)) {
      if (!target.empty()) reading.add_edge(source, builder.vertex(target), cells[1]);
    }
  }
  std::size_t named_as_vertices = 0;
  for (std::size_t i = 0; i < relations.size(); ++i) {
    named_as_vertices += builder.find_vertex(relations.names()[i]) != kAbsent ? 1 : 0;
  }
  if (reading.given_form == nullptr && named_as_vertices > 1 && 4 * named_as_vertices > relations.size() &&
      4 * relations.size() > builder.vertex_count()) {
    file.fail("the second column should hold relations, but it names vertices",
              "give `form` edge-list if the first two columns are the ends, or else `form` sif"_msg);
  }
}

}  // namespace adit
