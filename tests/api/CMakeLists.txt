adit_unit_test(api SOURCES api_test.cpp USES Adit::adit)
target_compile_definitions(api_test PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples/")
