adit_layer(io
  SOURCES aadage.cpp archive.cpp block_file.cpp bytes.cpp columns.cpp csv.cpp edge_columns.cpp edge_table.cpp gspan.cpp
          gzip.cpp hdf5_file.cpp hierarchy_table.cpp input.cpp json_items.cpp read_graph.cpp snap_ego.cpp spmf.cpp
          store.cpp store_reader.cpp table_input.cpp text_file.cpp time_column.cpp time_order.cpp vertex_table.cpp
  USES adit_graph
  PRIVATE adit_hdf5 LibArchive::LibArchive ZLIB::ZLIB)
target_include_directories(adit_io SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
