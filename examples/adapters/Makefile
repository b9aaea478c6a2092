# make -C examples/adapters [igraph] [jgrapht] [hierholzer]

BUILD ?= ../../build
JGRAPHT ?= /usr/share/java/jgrapht-core.jar
CFLAGS ?= -O2 -Wall -Wextra
CXXFLAGS ?= -O2 -Wall -Wextra

.PHONY: all igraph jgrapht hierholzer
.SUFFIXES:

all: igraph jgrapht hierholzer
igraph: $(BUILD)/igraph
jgrapht: $(BUILD)/JGraphTAdapter.class
hierholzer: $(BUILD)/hierholzer

$(BUILD)/igraph: igraph.c | $(BUILD)
	$(CC) $(CFLAGS) $< $$(pkg-config --cflags --libs igraph) -o $@

$(BUILD)/JGraphTAdapter.class: JGraphTAdapter.java | $(BUILD)
	javac -cp $(JGRAPHT) -d $(BUILD) $<

$(BUILD)/hierholzer: hierholzer.cpp | $(BUILD)
	$(CXX) $(CXXFLAGS) -std=c++17 $< -o $@

$(BUILD):
	mkdir -p $@
