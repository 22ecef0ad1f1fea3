#pragma once

// A test and a reader for each form of input. read_graph.cpp lists them.

#include <string_view>

#include "adit/io/read_graph.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

bool is_aadage(std::string_view text);
void read_aadage(const TextFile& file, Reading& reading);

/// Whether one of the first lines of `text` opens a graph, as "graph [".
bool is_gml(std::string_view text);
void read_gml(const TextFile& file, Reading& reading);

bool is_gspan(std::string_view text);
void read_gspan(const TextFile& file, Reading& reading);

/// The union of SNAP ego networks: EGO.edges, EGO.feat, EGO.egofeat and EGO.featnames for each ego.
bool is_snap_ego(const Input& folder);
void read_snap_ego(const Input& folder, Reading& reading);

/// A dynamic graph as SPMF keeps it: attributes.txt, graph.txt, attributes_mapping.txt, vertices_mapping.txt.
bool is_spmf(const Input& folder);
void read_spmf(const Input& folder, Reading& reading);

/// Whether the folder has a NAME_A.txt or a NAME_graph_indicator.txt.
bool is_tudataset(const Input& folder);
void read_tudataset(const Input& folder, Reading& reading);

/// Whether a file of the folder is named as an edge table or a vertex table.
bool is_table_folder(const Input& folder);
void read_table_folder(const Input& folder, const ReadOptions& options, Reading& reading);

/// One file of edges, with the vertex file of `options`.
void read_edge_list(const TextFile& edges, const ReadOptions& options, Reading& reading);

// Nearly any text could pass for an edge list, so what is known to be something else is turned away by name.
void refuse_other_forms(const TextFile& file);
void refuse_spreadsheet(const Input& input);

inline constexpr std::string_view kKnownForms =
    "name a table folder (edges.csv, vertices.csv), an edge list, SNAP ego networks, an SPMF or TUDataset folder, or a "
    "GraphML, GEXF, GML, gSpan, AADAGE or HDF5 file";

}  // namespace adit
