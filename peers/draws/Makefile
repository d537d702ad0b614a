# Builds the C++ peers and their shaders in the current folder: make -f PATH/Makefile
here := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH := $(here) $(here)../../crates/oriel-rhi/examples/shaders
CXXFLAGS := -O2 -std=c++20 -fPIC -DNDEBUG -DQT_NO_DEBUG
private = $(shell pkgconf --variable=includedir Qt6Gui)/QtGui/$(shell pkgconf --modversion Qt6Gui)/QtGui

# Qt bakes its own packs, under names that VPATH cannot take for ours.
all: bare qrhi $(addsuffix .pack,draw.vert draw.frag texel.vert texel.frag)

bare: vulkan draw.vert.spv draw.frag.spv

vulkan: vulkan.cpp timing.h
	$(CXX) $(CXXFLAGS) $< -lvulkan -o $@

qrhi: qrhi.cpp timing.h
	$(CXX) $(CXXFLAGS) -I$(private) $< $(shell pkgconf --cflags --libs Qt6Gui) -o $@

%.spv: %
	glslangValidator --quiet -V $< -o $@

%.pack: %
	/usr/lib/qt6/bin/qsb --glsl "100 es,120,150" $< -o $@
