#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/options/arguments.hpp"

namespace adit {
namespace {

constexpr int kOperand = 1;
constexpr int kLongOption = 0;

/// Returns whether --help is among the words.
bool read_words(std::vector<std::string> words, Arguments& arguments) {
  std::vector<::option> table;
  for (const Option& option : arguments.options) {
    // The names are string literals, so they end in a null.
    table.push_back({option.name.data(), option.is_flag() ? no_argument : required_argument, nullptr, 0});
  }
  table.push_back({"help", no_argument, nullptr, 'h'});
  table.push_back({});
  words.insert(words.begin(), "adit");
  std::vector<char*> argv(words.size());
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

  ::optind = 0;
  for (std::size_t at = 1;; at = static_cast<std::size_t>(::optind)) {
    const int code = ::getopt_long(static_cast<int>(argv.size()), argv.data(), "-:ho:", table.data(), nullptr);
    if (code == 'h') return true;
    if (code == -1) break;
    if (code == kOperand) {
      arguments.operands.emplace_back(::optarg);
      continue;
    }
    // Abbreviations are refused: one that works today would break when an option is added.
    const std::string typed =
        words[at].starts_with("-o") && words[at].size() == 2 ? "--output" : words[at].substr(0, words[at].find('='));
    const Option* option = code == 'o'               ? arguments.option("output")
                           : typed.starts_with("--") ? arguments.option(typed.substr(2))
                                                     : nullptr;
    if (option == nullptr) {
      throw InputError(
          fmt::format("adit {} has no option {}", arguments.command.name, excerpt(words[at])),
          arguments.remedy_for_unknown(typed.substr(std::min(typed.find_first_not_of('-'), typed.size()))));
    }
    if (code != kLongOption && code != 'o') {
      const bool flag = option->is_flag();
      throw InputError(fmt::format("--{} {}", option->name, flag ? "takes no value" : "needs a value"),
                       fmt::format("write --{}{}{}", option->name, flag ? "" : " ", option->placeholder));
    }
    const bool adds = option->placeholder == "GLOBS" && arguments.has(option->name);
    arguments.set(*option, {option->is_flag() ? "true" : (adds ? arguments.text(option->name) + "," : "") + ::optarg});
  }
  const Command& command = arguments.command;
  for (std::size_t at = ::optind; at < words.size(); ++at) {
    const bool is_for_miner = command.takes_miner_options && arguments.operands.size() >= command.operands.size();
    (is_for_miner ? arguments.miner_words : arguments.operands).push_back(words[at]);
  }
  return false;
}

}  // namespace

Arguments::Arguments(const Command& own, std::span<const Command> known, std::vector<std::string> typed)
    : Arguments(own, known) {
  words = std::move(typed);
  if (read_words(words, *this)) {
    values["help"];
    return;
  }
  read_config();
  refuse_conflicts();
  if (operands.size() < command.operands.size() && !command.operands[operands.size()].starts_with('[')) {
    throw InputError(fmt::format("adit {} needs {}", command.name, command.operands[operands.size()]),
                     fmt::format("for example: {}", command.example));
  }
  if (operands.size() > command.operands.size()) {
    throw InputError(fmt::format("{} is one word too many", excerpt(operands[command.operands.size()])),
                     "put quotes around globs and paths with spaces");
  }
}

}  // namespace adit
