#include "adit/commands/command_line.hpp"

#include <fmt/format.h>
#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/commands/tables.hpp"
#include "adit/io/source/scan.hpp"

namespace adit::commands {
namespace {

const Option* any_option(std::string_view name) {
  static const std::vector<Option> all = [] {
    std::vector<Option> options = rank_command().all_options();
    for (const Command& miner : miner_commands()) std::ranges::copy(miner.all_options(), std::back_inserter(options));
    return options;
  }();
  const auto found = std::ranges::find(all, name, &Option::name);
  return found == all.end() ? nullptr : &*found;
}

/// The reverse of `command_line`.
std::vector<std::string> words_of_line(std::string_view line) {
  std::vector<std::string> words(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '\'') {
      is_quoted = !is_quoted;
    } else if (line[at] == ' ' && !is_quoted) {
      words.emplace_back();
    } else {
      words.back() += line[line[at] == '\\' && !is_quoted && at + 1 < line.size() ? ++at : at];
    }
  }
  return words;
}

/// No quotes can hold a control character in sight, but every shell has printf.
std::string quoted_in_sight(const std::string& word) {
  if (printable(word) == word) return quoted_for_shell(word);
  std::string escaped;
  for (const char c : word)
    escaped +=
        c == '\\' || c < ' ' || c > '~' ? fmt::format("\\0{:03o}", static_cast<unsigned char>(c)) : std::string(1, c);
  return "\"$(printf %b " + quoted_for_shell(escaped) + ")\"";
}

}  // namespace

void append_words(std::vector<std::string>& words, const Settings& settings) {
  for (const auto& [name, value] : settings) {
    const Option& option = *any_option(name);
    for (const std::string& each : option.repeats ? Given{value}.lines() : std::vector{value}) {
      words.push_back("--" + name);
      if (!option.is_flag()) words.push_back(each);
    }
  }
}

std::vector<std::string> command_words(std::string_view miner, const std::string& path, const std::string& pattern,
                                       const Settings& settings) {
  std::vector<std::string> words{"adit", std::string(miner), path.starts_with('-') && path != "-" ? "./" + path : path};
  if (!pattern.empty()) words.push_back(pattern);
  return append_words(words, settings), words;
}

std::string as_one_word(const Option& option, std::string_view value) {
  return "--" + std::string(option.name) + (option.is_flag() ? "" : "=" + std::string(value));
}

std::string command_line(const std::vector<std::string>& words) {
  std::string line;
  append_joined(line, words, " ", [&](const std::string& word) { line += quoted_for_shell(word); });
  return line;
}

std::string with_own_name(std::string_view option, std::string_view value) {
  return with_own_names({"--" + std::string(option), std::string(value)})[1];
}

std::string own_name(const std::string& path) {
  const std::filesystem::path plain = std::filesystem::path(path).lexically_normal();
  const std::string name = (plain.has_filename() ? plain : plain.parent_path()).filename();
  return name.starts_with('-') && name != path ? "./" + name : name;
}

std::vector<std::string> with_own_names(std::vector<std::string> words) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    std::string& word = words[at];
    // A pattern is no path.
    if (past_white_space(word).starts_with('(') && word.find(')') != std::string::npos) continue;
    // Where a value starts that is in the same word.
    const std::size_t start = word.starts_with("--") ? word.find('=') + 1 : word.starts_with("-o") ? 2 : 0;
    const Option* const option = word.starts_with("--") ? any_option(word.substr(2, start - 3)) : nullptr;
    const bool is_apart = option != nullptr && start == 0 && !option->is_flag();
    if (is_apart && ++at == words.size()) break;
    // A folder for scratch files is often named after its user.
    if (option != nullptr && option->placeholder == "DIR") words[at].replace(start, std::string::npos, "DIR");
    if (option != nullptr && option->placeholder != "FILE") continue;
    std::vector paths{words[at].substr(start)};
    if (option != nullptr && option->repeats) paths = Given{paths[0]}.lines();
    append_joined(words[at].erase(start), paths, "\n", [&](const std::string& path) { words[at] += own_name(path); });
  }
  return words;
}

std::string shown_command(std::string_view command, bool hides_folders) {
  if (!command.starts_with("adit ")) return printable(command);
  std::string line;
  append_joined(line, hides_folders ? with_own_names(words_of_line(command)) : words_of_line(command), " ",
                [&](const std::string& word) { line += quoted_in_sight(word); });
  return line;
}

}  // namespace adit::commands
