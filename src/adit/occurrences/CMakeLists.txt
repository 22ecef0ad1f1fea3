adit_layer(occurrences SOURCES graphml.cpp listing.cpp locate.cpp USES adit_plain)
