// The commands that `run` defines, as the program runs them.

#include "adit/explore/explore.hpp"
#include "adit/run/inspection.hpp"
#include "commands.hpp"

namespace adit::cli {
namespace {

constexpr int kWrongResult = 1;

Command running(Command command, int (*run)(const Arguments&)) {
  command.run = run;
  return command;
}

}  // namespace

Command explore_command() {
  return running(explore::command(), [](const Arguments& arguments) {
    return explore::explore(arguments, door(), nullptr, true).was_stopped ? kStoppedEarly : 0;
  });
}

Command report_command() {
  return running(run::report_command(), [](const Arguments& arguments) {
    arguments.require("output", "report.html");
    return run::make_report(arguments, door()), 0;
  });
}

Command occurrences_command() {
  return running(run::occurrences_command(),
                 [](const Arguments& arguments) { return run::write_occurrences(arguments, door()), 0; });
}

Command verify_command() {
  return running(run::verify_command(), [](const Arguments& arguments) {
    const run::Verification verification = run::verify_result(arguments, door());
    print(verification.text);
    return verification.passed ? 0 : kWrongResult;
  });
}

}  // namespace adit::cli
