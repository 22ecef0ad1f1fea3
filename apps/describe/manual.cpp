#include <fmt/format.h>

#include "describe.hpp"
#include "help.hpp"

namespace adit::cli {
namespace {

constexpr std::string_view kOpening = R"(.SH NAME
adit \- find patterns in attributed graphs
.SH SYNOPSIS
.B adit
.I COMMAND
\&...
.br
.B adit \-\-version
.SH DESCRIPTION
Adit finds patterns in attributed graphs, exactly.
The same command runs alone, under
.BR mpirun (1)
and under
.BR srun (1),
and its output does not depend on the number of threads or ranks.
Results go to standard output, and all else to standard error.
.PP
.I GRAPH
is a folder of tables, an edge list, GraphML, GEXF, GML, gSpan, HDF5 or another form that Adit recognises by content.
It may be compressed or archived, and \- is standard input.
.I RESULTS
is a miner's output, as JSON Lines or CSV.
)";

constexpr std::string_view kClosing = R"(.SH EXIT STATUS
.TP
0
Complete, even with no pattern.
.TP
1
The machine failed, or adit verify found a wrong pattern.
.TP
2
Wrong usage or bad input.
.TP
75
Stopped early by a limit or a signal.
What was found is written; with \-\-checkpoint, the same command resumes.
.SH FILES
.TP
.IB FILE .run.json
The account of the run that wrote
.IR FILE .
.SH SEE ALSO
The manual, in share/doc/adit under the prefix of the installation.
)";

/// A line of plain text.
std::string roff(std::string_view text) {
  std::string line = "\\&";
  for (const char c : text) line += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
  return line + "\n";
}

std::string option_list(const std::vector<Option>& options) {
  std::string list;
  for (const Option& option : options) {
    const std::string fallback = option.fallback.empty() ? "" : fmt::format(" (default: {})", option.fallback);
    list += ".TP\n.B " + roff(synopsis_of(option)) + roff(std::string(option.help) + fallback);
  }
  return list;
}

}  // namespace

std::string manual_page() {
  std::string page =
      fmt::format(".TH ADIT 1 \"\" \"Adit {}\" \"User Commands\"\n{}.SH COMMANDS\n", ADIT_VERSION, kOpening);
  for (const Command& command : commands()) {
    page += ".SS " + roff(usage_of(command)) + roff(std::string(command.summary) + ".") + option_list(command.options);
    page += ".PP\nExample:\n.br\n" + roff(command.example);
  }
  page += ".SH OPTIONS OF EVERY MINER\n" + option_list(table_of<commands::MiningParams>());
  return page + ".SH OPTIONS FOR READING A GRAPH\n" + option_list(commands::with_input_options()) +
         std::string(kClosing);
}

}  // namespace adit::cli
