# The same program built by Make, with the flags that pkg-config gives.
CXXFLAGS ?= -O2

spell: spell.cpp
	$(CXX) $(CXXFLAGS) $< $(shell pkg-config --cflags --libs scm2cpp) -o $@

spell.cpp: spell.scm
	scm2cpp -I lib $< -o $@ --depfile $@.d

-include spell.cpp.d
