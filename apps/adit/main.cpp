#include <csignal>
#include <optional>

#include "adit/base/parallel.hpp"
#include "help.hpp"

namespace adit::cli {
namespace {

constexpr int kStoppedEarly = 75;

/// The text to print, if the words ask about the program rather than for work.
std::optional<std::string> about(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("no command was given", "see adit --help");
  if (words[0] == "--version") return version_report();
  if (words[0] != "help" && words[0] != "--help" && words[0] != "-h") return std::nullopt;
  if (words.size() == 1) return overview();
  return words[1] == "options" ? shared_options_help() : help_for(command_named(words[1], commands()));
}

int dispatch(const std::vector<std::string>& words, Cluster& cluster) {
  std::optional<std::string> text;
  std::optional<Arguments> arguments;
  const run::Door console = door();
  std::optional<run::MiningRun> mining;
  cluster.together([&] {
    if ((text = about(words))) return;
    const Command& command = command_named(words[0], commands());
    arguments.emplace(command, commands(), std::vector(words.begin() + 1, words.end()));
    if (arguments->has("help")) text = help_for(command);
    if (!text && command.run == nullptr) mining.emplace(*arguments, cluster, console);
  });
  if (mining) return mining->run().stop == Stop::none ? 0 : kStoppedEarly;
  int code = 0;
  cluster.on_root([&] {
    if (text) return print(*text);
    with_threads(run::thread_count(*arguments), [&] { code = arguments->command.run(*arguments); });
  });
  return code;
}

}  // namespace
}  // namespace adit::cli

int main(int argc, char** argv) {
  using namespace adit;
  cli::stop_at_signal(SIGUSR1);
  // A file-size limit is then an error like a full disk, and `| head` ends a run without a word.
  std::signal(SIGXFSZ, SIG_IGN);
  if (!launched_by_mpi()) std::signal(SIGPIPE, SIG_DFL);

  Cluster cluster = launched_by_mpi() ? Cluster(connect_by_mpi()) : Cluster();
  try {
    return cli::dispatch({argv + 1, argv + argc}, cluster);
  } catch (const SharedFailure& failure) {
    if (cluster.is_root()) cli::note("error: " + printable(failure.message));
    return failure.exit_code;
  } catch (...) {
    const SharedFailure failure = describe(std::current_exception());
    cli::note("error: " + printable(failure.message));
    if (cluster.ranks() == 1) return failure.exit_code;
    // The other ranks know nothing of this one, so they cannot be waited for. The launcher ends them.
    std::_Exit(failure.exit_code);
  }
}
