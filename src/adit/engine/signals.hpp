#pragma once

namespace adit {

/// From now on SIGUSR1 asks the run to stop, instead of killing it.
void catch_stop_signal();
/// The same for SIGINT and SIGTERM. Until there are results to lose, they are better left to end the process.
void catch_interrupts();

bool stop_signalled();
/// A second SIGINT: the user does not want to wait for the output.
bool interrupted_twice();

}  // namespace adit
