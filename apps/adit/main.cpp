#include <csignal>
#include <optional>

#include "adit/base/error.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/engine/cluster/cluster.hpp"
#include "adit/engine/signals.hpp"
#include "arguments.hpp"
#include "console.hpp"
#include "help.hpp"
#include "resources.hpp"

namespace adit::cli {
namespace {

/// The text to print, if the words ask about the program rather than for work.
std::optional<std::string> about(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("no command was given", "see adit --help");
  if (words[0] == "--version") return version_report();
  if (words[0] != "help" && words[0] != "--help" && words[0] != "-h") return std::nullopt;
  if (words.size() == 1) return overview();
  return words[1] == "options" ? shared_options_help() : help_for(command_named(words[1]));
}

int dispatch(const std::vector<std::string>& words, Cluster& cluster) {
  std::optional<std::string> text;
  std::optional<Arguments> arguments;
  cluster.together([&] {
    if ((text = about(words))) return;
    arguments.emplace(parse_arguments(command_named(words[0]), {words.begin() + 1, words.end()}));
    if (arguments->has("help")) text = help_for(arguments->command());
  });
  if (!text && arguments->command().is_miner) return arguments->command().run(*arguments, cluster);
  int code = 0;
  cluster.on_root([&] {
    if (text) return print(*text);
    with_threads(thread_count(*arguments), [&] { code = arguments->command().run(*arguments, cluster); });
  });
  return code;
}

}  // namespace
}  // namespace adit::cli

int main(int argc, char** argv) {
  using namespace adit;
  catch_stop_signal();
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
    // The other ranks know nothing of this one, so they cannot be waited for. The launcher ends them.
    const SharedFailure failure = describe(std::current_exception());
    cli::note("error: " + printable(failure.message));
    std::_Exit(failure.exit_code);
  }
}
