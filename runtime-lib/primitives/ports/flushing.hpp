// What the runtime does with buffered output when a program ends.
#pragma once

namespace scm2cpp {

// Flushes the running Runtime's standard output and open files. Never raises. Returns false, after
// saying so on standard error, if any output was lost, now or when the collector closed a port.
[[nodiscard]] bool flush_all_ports();

class OutputPort;

// Says on standard error that output was lost, where there is no program to raise it to.
void report_lost_output(const OutputPort& port, int error_number);

}  // namespace scm2cpp
