adit_unit_test(engine SOURCES engine_test.cpp protocol_test.cpp USES adit_engine)
