#include <fmt/format.h>

#include <csignal>
#include <optional>

#include "adit/base/parallel.hpp"
#include "adit/commands/findings.hpp"
#include "adit/commands/process.hpp"
#include "adit/engine/mpi/launch.hpp"
#include "adit/io/source/mapping.hpp"
#include "console.hpp"
#include "flags.hpp"
#include "held_output.hpp"
#include "help.hpp"

namespace adit::cli {
namespace {

/// The text to print, if the words ask about the program rather than for work.
std::optional<std::string> about(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("no command was given", "see adit --help");
  if (words[0] == "--version") return version_report();
  if (words[0] != "help" && words[0] != "--help" && words[0] != "-h") return std::nullopt;
  if (words.size() == 1) return overview();
  return words[1] == "options" ? shared_options_help() : help_for(command_named(words[1], commands()));
}

/// What the words ask for. They are read before MPI starts, since most commands do not need it.
struct Request {
  explicit Request(const std::vector<std::string>& words) {
    try {
      if ((text = about(words))) return;
      const Command& command = command_named(words[0], commands());
      is_job = command.run == nullptr;
      is_independent = std::ranges::count(words, "--independent") > 0;
      arguments.emplace(read_flags(command, commands(), {words.begin() + 1, words.end()}));
      is_independent = arguments->has("independent");
      if (arguments->has("help")) text = help_for(command), is_job = false;
    } catch (...) {
      error = std::current_exception();
    }
  }

  std::optional<std::string> text;
  std::optional<Arguments> arguments;
  std::exception_ptr error;
  bool is_job = false;
  bool is_independent = false;
};

void warn_if_apart() {
  const std::string sign = sign_of_other_ranks();
  if (sign.empty()) return;
  note(warning(
      fmt::format("{} says that several processes were started, but this one is alone and will do the whole search. "
                  "Start it with the launcher of {}, or srun --mpi=pmix; in a task farm, give --independent",
                  sign, mpi_version())));
}

int run_job(const Request& request, Cluster& cluster) {
  if (cluster.ranks() == 1 && !request.is_independent) warn_if_apart();
  const commands::FrontEnd console = front_end();
  std::unique_ptr<commands::Job> job;
  const bool explores = request.arguments && request.arguments->command.name == commands::explore_command().name;
  cluster.together([&] {
    if (request.error) std::rethrow_exception(request.error);
    if (request.arguments->command.is_miner) {
      job = std::make_unique<commands::MiningRun>(*request.arguments, cluster, console);
    } else if (explores) {
      job = std::make_unique<commands::ExploreRun>(*request.arguments, cluster, console);
    } else {
      job = std::make_unique<commands::RankRun>(*request.arguments, cluster, console);
    }
  });
  const Stop stop = job->run(nullptr).stop;
  // What an exploration has found by its time limit holds.
  return stop == Stop::none || (explores && stop == Stop::time_limit) ? 0 : kStoppedEarly;
}

int run_alone(const Request& request) {
  if (launched_rank() > 0 && !request.is_independent) return 0;
  if (request.error) std::rethrow_exception(request.error);
  if (request.text) return print(*request.text), 0;
  int code = 0;
  with_threads(commands::thread_count(*request.arguments),
               [&] { code = request.arguments->command.run(*request.arguments); });
  return code;
}

int run_request(const Request& request, Cluster& cluster) {
  std::optional<HeldOutput> held;
  if (launcher_mixes_streams()) {
    cluster.on_root([&] {
      if (request.arguments && commands::Output(*request.arguments).is_standard())
        held.emplace(commands::spill_folder(*request.arguments));
    });
  }
  const int code = request.is_job ? run_job(request, cluster) : run_alone(request);
  if (launcher_mixes_streams()) cluster.on_root([&] { held ? held->release() : void(); });
  return code;
}

}  // namespace
}  // namespace adit::cli

int main(int argc, char** argv) {
  using namespace adit;
  cli::stop_at_signal(SIGUSR1);
  const cli::Request request({argv + 1, argv + argc});
  const bool uses_mpi = request.is_job && !request.is_independent && launched_by_mpi();
  // A file-size limit is then an error like a full disk, and `| head` ends a run without a word.
  std::signal(SIGXFSZ, SIG_IGN);
  if (!uses_mpi) std::signal(SIGPIPE, SIG_DFL);

  Cluster cluster = uses_mpi ? Cluster(connect_by_mpi(cli::report_error)) : Cluster();
  Mapping::explain_crashes("adit: error: ");
  try {
    return cli::run_request(request, cluster);
  } catch (const SharedFailure& failure) {
    if (cluster.is_root()) cli::report_error(failure.message);
    return failure.exit_code;
  } catch (...) {
    const SharedFailure failure = describe(std::current_exception());
    cli::report_error(failure.message);
    if (cluster.ranks() == 1) return failure.exit_code;
    // The other ranks know nothing of this one, so they cannot be waited for. The launcher ends them.
    std::_Exit(failure.exit_code);
  }
}
