// The C++ function that the loops call. It is never inlined, so that each loop pays for the call.
#pragma once

[[gnu::noinline]] inline double damp(double level, double input) { return level * 0.5 + input; }
