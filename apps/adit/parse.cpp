#include <fmt/core.h>
#include <getopt.h>

#include <algorithm>
#include <numeric>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "arguments.hpp"

namespace adit::cli {
namespace {

constexpr int kOperand = 1;
constexpr int kLongOption = 0;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

void set_option(Arguments& arguments, const Option& option, const char* value) {
  std::string& text = arguments.values[std::string(option.name)].text;
  const bool accumulates = option.placeholder == "GLOBS" && !text.empty();
  text = option.placeholder.empty() ? "true" : (accumulates ? text + "," : "") + value;
  if (text.empty() && !option.may_be_empty) {
    arguments.reject(option.name, "is empty", fmt::format("give it {}", option.placeholder));
  }
}

/// Returns whether --help is among the words.
bool read_words(std::vector<std::string> words, Arguments& arguments) {
  std::vector<::option> table;
  for (const Option& option : arguments.options()) {
    // The names are string literals, so they end in a null.
    table.push_back({option.name.data(), option.placeholder.empty() ? no_argument : required_argument, nullptr, 0});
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
          fmt::format("adit {} has no option {}", arguments.command().name, excerpt(words[at])),
          remedy_for_unknown(typed.substr(std::min(typed.find_first_not_of('-'), typed.size())), arguments));
    }
    if (code != kLongOption && code != 'o') {
      const bool flag = option->placeholder.empty();
      throw InputError(fmt::format("--{} {}", option->name, flag ? "takes no value" : "needs a value"),
                       fmt::format("write --{}{}{}", option->name, flag ? "" : " ", option->placeholder));
    }
    set_option(arguments, *option, ::optarg);
  }
  const Command& command = arguments.command();
  for (std::size_t at = ::optind; at < words.size(); ++at) {
    const bool is_for_miner = command.takes_miner_options && arguments.operands.size() >= command.operands.size();
    (is_for_miner ? arguments.miner_words : arguments.operands).push_back(words[at]);
  }
  return false;
}

void check_whole(const Arguments& arguments) {
  const Command& command = arguments.command();
  for (const Option& option : arguments.options()) {
    if (!arguments.has(option.name) || !arguments.has(option.rival)) continue;
    arguments.reject(option.name, fmt::format("cannot go with --{}", option.rival), "give one of the two");
  }
  const std::size_t given = arguments.operands.size();
  if (given < command.operands.size()) {
    throw InputError(fmt::format("adit {} needs {}", command.name, command.operands[given]),
                     fmt::format("for example: {}", command.example));
  }
  if (given > command.operands.size()) {
    throw InputError(fmt::format("{} is one word too many", excerpt(arguments.operands[command.operands.size()])),
                     "put quotes around globs and paths with spaces");
  }
}

}  // namespace

std::string_view closest(std::string_view typed, const std::vector<std::string_view>& known) {
  std::string_view best;
  std::size_t least = 2 + typed.size() / 4;
  for (const std::string_view name : known) {
    const bool part = typed.size() >= 3 && name.find(typed) != std::string_view::npos;
    const std::size_t distance = part ? 1 : edit_distance(typed, name);
    if (distance < least) {
      least = distance;
      best = name;
    }
  }
  return best;
}

std::string remedy_for_unknown(std::string_view name, const Arguments& arguments) {
  for (const Command& other : commands()) {
    if (other.is_miner && arguments.command().takes_miner_options && Arguments(other).option(name) != nullptr) {
      return "put the miner's options, or its --config, last, after --";
    }
    if (std::ranges::count(other.options, name, &Option::name) == 0) continue;
    return fmt::format("it belongs to adit {}: see adit {} --help", other.name, arguments.command().name);
  }
  std::vector<std::string_view> names;
  for (const Option& option : arguments.options()) names.push_back(option.name);
  const std::string_view meant = closest(name, names);
  return meant.empty() ? fmt::format("see adit {} --help", arguments.command().name)
                       : fmt::format("did you mean --{}?", meant);
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments(command);
  arguments.words = words;
  if (read_words(words, arguments)) {
    arguments.values["help"];
    return arguments;
  }
  if (arguments.has("config")) apply_config(arguments.text("config"), arguments);
  check_whole(arguments);
  return arguments;
}

}  // namespace adit::cli
