#include "adit/io/forms/forms.hpp"

#include "adit/base/text.hpp"
#include "adit/io/direction.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/markup/xml_graph.hpp"

namespace adit {
namespace {

bool starts_as_xml(const TextFile& file, const Conventions& /*conventions*/) { return is_xml(file.text()); }

/// The first that fits is taken, so those with a banner come before those that are only known by their shape.
constexpr Form kForms[] = {
    {"graphml", "GraphML", Holds::kGraph, starts_as_xml, read_xml_graph},
    {"gexf", "GEXF", Holds::kGraph, nullptr, read_xml_graph},
    {"sdf", "SDF", Holds::kGraph, is_sdf, read_sdf},
    {"gml", "GML", Holds::kGraph, is_gml, read_gml},
    {"node-link", "node-link JSON", Holds::kGraph, is_node_link, read_node_link},
    {"snap-ego", "SNAP ego networks", Holds::kGraph, nullptr, nullptr, is_snap_ego, read_snap_ego},
    {"spmf", "SPMF folder", Holds::kGraph, nullptr, nullptr, is_spmf, read_spmf},
    {"tudataset", "TUDataset folder", Holds::kGraph, nullptr, nullptr, is_tudataset, read_tudataset},
    {"matrix-market", "Matrix Market", Holds::kEdges, is_matrix_market, read_matrix_market},
    {"pajek", "Pajek", Holds::kEdges, is_pajek, read_pajek},
    {"dimacs", "DIMACS", Holds::kEdges, is_dimacs, read_dimacs},
    {"neo4j", "Neo4j import", Holds::kEdges, is_neo4j, read_neo4j, is_neo4j_folder, read_neo4j_folder},
    {"table-folder", "table folder", Holds::kGraph, nullptr, nullptr, is_table_folder, read_table_folder},
    {"konect", "KONECT", Holds::kEdgeTable, is_konect, read_konect, is_konect_folder, read_konect_folder},
    {"linqs", "LINQS", Holds::kEdgeTable, is_linqs, read_linqs, is_linqs_folder, read_linqs_folder},
    {"sif", "SIF", Holds::kEdges, is_sif, read_sif},
    {"tgf", "TGF", Holds::kEdges, is_tgf, read_tgf},
    {"degrees", "labels and degrees", Holds::kGraph, is_degree_file, read_degree_file},
    {"gspan", "gSpan", Holds::kGraph, is_gspan, read_gspan},
    {"aadage", "AADAGE", Holds::kGraph, is_aadage, read_aadage},
    {"metis", "METIS", Holds::kEdges, is_metis, read_metis},
    {"matrix", "adjacency matrix", Holds::kEdges, is_matrix, read_matrix},
    {"incidence-matrix", "incidence matrix", Holds::kEdges, nullptr, read_incidence_matrix},
    {"counted-edges", "edge list under a line of counts", Holds::kEdgeTable, is_counted_edges, read_counted_edges},
    {"adjacency-list", "adjacency list", Holds::kEdges, is_adjacency_list, read_adjacency_list},
    {"triples", "triples", Holds::kEdgeTable, nullptr, read_triples},
    {"bipartite", "bipartite edge list", Holds::kEdgeTable, nullptr, read_bipartite},
    {"edge-list", "edge list", Holds::kEdgeTable, nullptr, read_plain_edges},
};

std::string letters_of(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char character) { return character == '-' || character == '_' || character == ' '; });
  return letters;
}

template <class Test>
const Form* first_form(Test test) {
  const Form* const found = std::ranges::find_if(kForms, test);
  return found == std::end(kForms) ? nullptr : found;
}

}  // namespace

std::string_view form_names() {
  static const std::string names = [] {
    std::vector<std::string_view> sorted;
    for (const Form& form : kForms) sorted.push_back(form.name);
    std::ranges::sort(sorted);
    std::string joined;
    append_joined(joined, sorted, " ", [&](std::string_view name) { joined += name; });
    return joined;
  }();
  return names;
}

const Form* form_named(std::string_view name) {
  const std::string wanted = letters_of(name);
  return first_form(
      [&](const Form& form) { return letters_of(form.name) == wanted || letters_of(form.title) == wanted; });
}

const Form& form_of(const TextFile& file, const Conventions& conventions) {
  refuse_other_forms(file);
  const Form* const found =
      first_form([&](const Form& form) { return form.fits != nullptr && form.fits(file, conventions); });
  return found != nullptr ? *found : *std::rbegin(kForms);
}

const Form* form_of_edges(const TextFile& file, const Conventions& conventions) {
  return first_form([&](const Form& form) {
    return form.holds != Holds::kGraph && form.fits != nullptr && form.fits(file, conventions);
  });
}

const Form* form_of(const Input& folder) {
  return first_form([&](const Form& form) { return form.fits_folder != nullptr && form.fits_folder(folder); });
}

void read_as(const Form& form, const TextFile& file, Reading& reading) {
  reading.form = form.title;
  reading.directed_by_comment = directed_by_comment(file.text());
  if (form.holds != Holds::kEdgeTable) file.require_whole();
  if (form.holds != Holds::kEdges) return form.read(file, reading);
  read_with_vertices(file, reading, [&] { form.read(file, reading); });
  file.note_doubts(reading.notes);
}

}  // namespace adit
