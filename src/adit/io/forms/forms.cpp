#include "adit/io/forms/forms.hpp"

#include "adit/base/text.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/reading.hpp"

namespace adit {
namespace {

using enum Holds;
using enum Direction;

/// The first that fits is taken, so those with a banner come before those that are only known by their shape.
constexpr Form kForms[] = {
    {"gexf", "GEXF", kGraph, kUnstated, is_gexf, read_gexf},
    {"graphml", "GraphML", kGraph, kUnstated, is_graphml, read_graphml},
    {"sdf", "SDF", kGraph, kUndirected, is_sdf, read_sdf},
    {"gml", "GML", kGraph, kUnstated, is_gml, read_gml},
    {"node-link", "node-link JSON", kGraph, kUnstated, is_node_link, read_node_link},
    {"snap-ego", "SNAP ego networks", kGraph, kDirected, nullptr, nullptr, is_snap_ego, read_snap_ego},
    {"spmf", "SPMF folder", kGraph, kUnstated, nullptr, nullptr, is_spmf, read_spmf},
    {"tudataset", "TUDataset folder", kGraph, kUndirected, nullptr, nullptr, is_tudataset, read_tudataset},
    {"matrix-market", "Matrix Market", kEdges, kUndirected, is_matrix_market, read_matrix_market},
    {"pajek", "Pajek", kEdges, kUndirected, is_pajek, read_pajek},
    {"dimacs", "DIMACS", kEdges, kUndirected, is_dimacs, read_dimacs},
    {"neo4j", "Neo4j import", kEdges, kDirected, is_neo4j, read_neo4j, is_neo4j_folder, read_neo4j_folder},
    {"table-folder", "table folder", kGraph, kUnstated, nullptr, nullptr, is_table_folder, read_table_folder},
    {"konect", "KONECT", kEdgeTable, kUndirected, is_konect, read_konect, is_konect_folder, read_konect_folder},
    {"linqs", "LINQS", kEdgeTable, kDirected, is_linqs, read_linqs, is_linqs_folder, read_linqs_folder},
    {"sif", "SIF", kEdges, kUnstated, is_sif, read_sif},
    {"tgf", "TGF", kEdges, kUnstated, is_tgf, read_tgf},
    {"degrees", "labels and degrees", kGraph, kUndirected, is_degree_file, read_degree_file},
    {"gspan", "gSpan", kGraph, kUndirected, is_gspan, read_gspan},
    {"aadage", "AADAGE", kGraph, kDirected, is_aadage, read_aadage},
    {"metis", "METIS", kEdges, kUndirected, is_metis, read_metis},
    {"matrix", "adjacency matrix", kEdges, kUnstated, is_matrix, read_matrix},
    {"incidence-matrix", "incidence matrix", kEdges, kUndirected, nullptr, read_incidence_matrix},
    {"counted-edges", "edge list under a line of counts", kEdgeTable, kUnstated, is_counted_edges, read_counted_edges},
    {"adjacency-list", "adjacency list", kEdges, kUnstated, is_adjacency_list, read_adjacency_list},
    {"triples", "triples", kEdgeTable, kDirected, nullptr, read_triples},
    {"bipartite", "bipartite edge list", kEdgeTable, kUnstated, nullptr, read_bipartite},
    {"edge-list", "edge list", kEdgeTable, kUnstated, nullptr, read_plain_edges},
};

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
  const std::string wanted = plain_title(name);
  return first_form(
      [&](const Form& form) { return plain_title(form.name) == wanted || plain_title(form.title) == wanted; });
}

const Form& form_of(const TextFile& file, const Conventions& conventions) {
  refuse_other_forms(file);
  const Form* const found =
      first_form([&](const Form& form) { return form.fits != nullptr && form.fits(file, conventions); });
  return found != nullptr ? *found : *std::rbegin(kForms);
}

const Form* form_of_edges(const TextFile& file, const Conventions& conventions) {
  return first_form([&](const Form& form) {
    return file.frame() == nullptr && form.holds != kGraph && form.fits != nullptr && form.fits(file, conventions);
  });
}

const Form* form_of(const Input& folder) {
  return first_form([&](const Form& form) { return form.fits_folder != nullptr && form.fits_folder(folder); });
}

void read_as(const Form& form, const TextFile& file, Reading& reading) {
  reading.form = form.title;
  reading.directed_by_comment = directed_by_comment(file.text());
  reading.direction = form.direction;
  if (form.holds == kEdgeTable) return form.read(file, reading);
  const TextFile whole = file.whole();
  if (file.has_more()) whole.note_doubts(reading.notes);
  if (form.holds == kEdges) read_vertex_files(whole, nullptr, reading);
  form.read(whole, reading);
}

}  // namespace adit
