#pragma once

#include "adit/base/files.hpp"
#include "adit/commands/front_end.hpp"

namespace adit::cli {

/// Results, to standard output.
inline void print(std::string_view text) { File::standard_output().write(text); }

/// One line, to standard error, in a single write so that ranks do not interleave.
void note(const Diagnostic& said);
/// The same for an error, which may hold any text.
void report_error(std::string_view text);

/// From now on this signal asks the run to stop, instead of killing it.
void stop_at_signal(int number);

/// Notes and progress go to standard error. Signals stop the search, and a second SIGINT the writing too.
commands::FrontEnd front_end();

}  // namespace adit::cli
