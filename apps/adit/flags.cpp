#include "flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"

namespace adit::cli {
namespace {

/// Takes the option at `at`, and its value. Returns the place of the next word.
std::size_t read_option(const std::vector<std::string>& words, std::size_t at, Arguments& arguments) {
  const std::string& word = words[at];
  const bool is_short = word.starts_with("-o");
  const std::size_t end = is_short ? 2 : std::min(word.find('='), word.size());
  const std::string name = is_short ? "output" : word.substr(0, end).erase(0, word.find_first_not_of('-'));
  // Abbreviations are refused: one that works today would break when an option is added.
  const Option* option = is_short || end == name.size() + 2 ? arguments.option(name) : nullptr;
  if (option == nullptr) {
    throw InputError(fmt::format("adit {} has no option {}", arguments.command.name, excerpt(word)),
                     arguments.remedy_for_unknown(name));
  }
  const bool flag = option->is_flag();
  const bool is_attached = end < word.size();
  if (flag ? is_attached : !is_attached && at + 1 == words.size()) {
    throw InputError(fmt::format("--{} {}", name, flag ? "takes no value" : "needs a value"),
                     fmt::format("write --{}{}{}", name, flag ? "" : " ", option->placeholder));
  }
  const std::string value = flag ? "true" : is_attached ? word.substr(is_short ? end : end + 1) : words[++at];
  const bool adds = (option->placeholder == "GLOBS" || option->repeats || name == "columns") && arguments.has(name);
  arguments.set(*option, {adds ? arguments.text(name) + (option->repeats ? "\n" : ",") + value : value});
  return at + 1;
}

/// Returns whether --help is among the words.
bool read_words(const std::vector<std::string>& words, Arguments& arguments) {
  std::size_t at = 0;
  while (at < words.size() && words[at] != "--") {
    if (words[at] == "--help" || words[at] == "-h") return true;
    if (words[at].size() > 1 && words[at][0] == '-') {
      at = read_option(words, at, arguments);
    } else {
      arguments.operands.push_back(words[at++]);
    }
  }
  const Command& command = arguments.command;
  while (++at < words.size()) {
    const bool is_for_miner = command.takes_miner_options && arguments.operands.size() >= command.operands.size();
    (is_for_miner ? arguments.miner_words : arguments.operands).push_back(words[at]);
  }
  return false;
}

}  // namespace

Arguments read_flags(const Command& command, std::span<const Command> known, std::vector<std::string> words) {
  Arguments arguments(command, known);
  arguments.words = std::move(words);
  if (read_words(arguments.words, arguments)) return arguments.values["help"], arguments;
  arguments.read_config();
  arguments.refuse_conflicts();
  const std::vector<std::string>& operands = arguments.operands;
  if (operands.size() < command.operands.size() && !command.operands[operands.size()].starts_with('[')) {
    throw InputError(fmt::format("adit {} needs {}", command.name, command.operands[operands.size()]),
                     fmt::format("for example: {}", command.example));
  }
  if (operands.size() > command.operands.size() && !command.operands.back().ends_with("...]")) {
    throw InputError(fmt::format("{} is one word too many", excerpt(operands[command.operands.size()])),
                     "put quotes around globs and paths with spaces");
  }
  if (arguments.miner_words.empty()) return arguments;
  arguments.miner_options = [known, own = arguments.miner_words, graph = operands[0]](const Command& miner) {
    std::vector<std::string> all(own.begin() + (own[0] == miner.name ? 1 : 0), own.end());
    all.insert(all.end(), {"--", graph});
    return read_flags(miner, known, all);
  };
  arguments.miner_words.emplace(arguments.miner_words.begin(), "--");
  return arguments;
}

}  // namespace adit::cli
