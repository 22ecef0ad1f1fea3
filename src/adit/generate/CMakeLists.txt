adit_layer(generate SOURCES arrays.cpp dynamic.cpp limits.cpp planted.cpp social.cpp transactions.cpp USES adit_graph)
