#include "help.hpp"

#include <fmt/format.h>

#include "adit/base/parallel.hpp"
#include "adit/io/store/store.hpp"
#include "adit/kernels/vector_kernels.hpp"

namespace adit::cli {
namespace {

constexpr std::size_t kScreenWidth = 80;
constexpr std::ptrdiff_t kScreenHeight = 24;

std::string option_lines(const std::vector<Option>& options) {
  std::string table;
  for (const Option& option : options) {
    table += fmt::format("  {:<22} {}", synopsis_of(option), option.help);
    table += option.fallback.empty() ? "\n" : fmt::format(" [{}]\n", option.fallback);
  }
  return table;
}

std::string names_of(const std::vector<Option>& options) {
  std::string lines;
  std::string line = " ";
  for (const Option& option : options) {
    const std::string name = option.name == "output" ? " -o" : fmt::format(" --{}", option.name);
    if (line.size() + name.size() > kScreenWidth) {
      lines += line + "\n";
      line = " ";
    }
    line += name;
  }
  return lines + line + "\n";
}

}  // namespace

std::string synopsis_of(const Option& option) {
  return fmt::format("{}--{}{}{}", option.name == "output" ? "-o, " : "", option.name,
                     option.placeholder.empty() ? "" : " ", option.placeholder);
}

std::string usage_of(const Command& command) {
  std::string text = fmt::format("adit {}", command.name);
  for (const std::string_view operand : command.operands) text += fmt::format(" {}", operand);
  return text + (command.takes_miner_options ? " [options] [-- the miner's options]" : " [options]");
}

std::string overview() {
  std::string text =
      "Adit finds patterns in attributed graphs, exactly, on threads and MPI ranks.\n"
      "Usage: adit COMMAND ...\n\n";
  for (const Command& command : commands()) text += fmt::format("  {:<12} {}\n", command.name, command.summary);
  return text + "\nAlso: adit COMMAND --help, adit help options, adit --version\n\n" +
         fmt::format("Example:\n  {}\n", commands().front().example);
}

std::string help_for(const Command& command) {
  std::string text =
      fmt::format("Usage: {}\n{}.\n\n{}", usage_of(command), command.summary, option_lines(command.options));
  const std::string shared = "\nShared options (see adit help options):\n" + names_of(command.shared);
  const bool fits = std::ranges::count(text + shared, '\n') + 3 <= kScreenHeight;
  if (!command.shared.empty())
    text += fits ? shared : "\nFor --top, -o and the other shared options, see adit help options.\n";
  return text + fmt::format("\nExample:\n  {}\n", command.example);
}

std::string shared_options_help() {
  return fmt::format("For every miner:\n{}\nFor every command that reads a graph:\n{}\nExample:\n  {}\n",
                     option_lines(table_of<commands::MiningParams>()), option_lines(commands::with_input_options()),
                     "adit subgraphs graph.h5 --min-support 3% --exclude 'gender*' -o found.jsonl");
}

std::string version_report() {
  return fmt::format("adit {}\nvector path: {}\nMPI: {}\noneTBB: {}\nHDF5: {}\n", ADIT_VERSION, vector_path(),
                     mpi_version(), tbb_version(), hdf5_version());
}

}  // namespace adit::cli
