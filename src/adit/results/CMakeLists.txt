adit_layer(results SOURCES account.cpp json.cpp parse.cpp result_file.cpp USES adit_io)
target_include_directories(adit_results SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
