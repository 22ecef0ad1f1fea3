adit_layer(io
  SOURCES read_graph.cpp other_forms.cpp
          # Bytes and text
          archive.cpp bytes.cpp encoding.cpp gzip.cpp input.cpp text_file.cpp
          # Tables
          columns.cpp csv.cpp dates.cpp decimal_marks.cpp edge_columns.cpp edge_table.cpp hierarchy_table.cpp
          item_lists.cpp json_items.cpp numbers.cpp table_input.cpp table_start.cpp time_column.cpp time_order.cpp
          vertex_columns.cpp vertex_table.cpp
          # GraphML, GEXF and GML
          gexf.cpp gml.cpp gml_tokens.cpp graphml.cpp markup_graph.cpp xml.cpp xml_graph.cpp
          # The forms of other miners and data sets
          aadage.cpp block_file.cpp gspan.cpp snap_ego.cpp spmf.cpp tudataset.cpp
          # HDF5
          crash_guard.cpp hdf5_file.cpp store.cpp store_reader.cpp
  USES adit_graph
  PRIVATE adit_hdf5 EXPAT::EXPAT LibArchive::LibArchive ZLIB::ZLIB)
target_include_directories(adit_io SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
