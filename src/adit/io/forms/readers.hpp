#pragma once

// A test and a reader for each form. forms.cpp lists them, and docs/input.md describes them.

#include "adit/io/table/tables.hpp"

namespace adit {

using FileTest = bool(const TextFile&, const Conventions&);
using FileReader = void(const TextFile&, Reading&);
using FolderTest = bool(const Input&);
using FolderReader = void(const Input&, Reading&);

FileTest is_aadage, is_adjacency_list, is_counted_edges, is_degree_file, is_dimacs, is_gexf, is_gml, is_graphml,
    is_gspan, is_konect, is_linqs, is_matrix, is_matrix_market, is_metis, is_neo4j, is_node_link, is_pajek, is_sdf,
    is_sif, is_tgf;
FileReader read_aadage, read_adjacency_list, read_bipartite, read_counted_edges, read_degree_file, read_dimacs,
    read_gexf, read_gml, read_graphml, read_gspan, read_incidence_matrix, read_konect, read_linqs, read_matrix,
    read_matrix_market, read_metis, read_neo4j, read_node_link, read_pajek, read_plain_edges, read_sdf, read_sif,
    read_tgf, read_triples;
FolderTest is_konect_folder, is_linqs_folder, is_neo4j_folder, is_snap_ego, is_spmf, is_table_folder, is_tudataset;
FolderReader read_konect_folder, read_linqs_folder, read_neo4j_folder, read_snap_ego, read_spmf, read_table_folder,
    read_tudataset;

// Vertex files that are no plain tables.
FileTest is_neo4j_nodes;
FileReader read_linqs_content, read_neo4j_nodes;

/// Takes the vertex files of `reading`. `schema` is that of `edges`, if they are a table.
void read_vertex_files(const TextFile& edges, const Schema* schema, Reading& reading);
/// Those, and then a table of edges.
void read_edge_list(const TextFile& edges, EdgeSyntax syntax, Reading& reading);

// Nearly any text could pass for an edge list, so what is known to be something else is turned away by name.
void refuse_other_forms(const TextFile& file);
void refuse_binary_forms(const InputFile& file, std::string_view start);
void refuse_other_archives(const Input& input);

}  // namespace adit
