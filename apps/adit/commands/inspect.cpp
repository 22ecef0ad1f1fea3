// The commands that all front ends have, as the program runs them.

#include "adit/commands/findings.hpp"
#include "adit/commands/inspection.hpp"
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
  return running(commands::explore_command(), [](const Arguments& arguments) {
    return commands::run_exploration(arguments, front_end(), nullptr, true).was_stopped ? kStoppedEarly : 0;
  });
}

Command report_command() {
  return running(commands::report_command(), [](const Arguments& arguments) {
    arguments.require("output", "report.html");
    return commands::make_report(arguments, front_end()), 0;
  });
}

Command occurrences_command() {
  return running(commands::occurrences_command(),
                 [](const Arguments& arguments) { return commands::write_occurrences(arguments, front_end()), 0; });
}

Command verify_command() {
  return running(commands::verify_command(), [](const Arguments& arguments) {
    const commands::Verification verification = commands::verify_result(arguments, front_end());
    print(verification.text);
    return verification.passed ? 0 : kWrongResult;
  });
}

}  // namespace adit::cli
