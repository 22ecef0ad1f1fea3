#pragma once

// Accounts, findings and pages give commands for the program, whichever front end made them.

#include "adit/options/arguments.hpp"

namespace adit::commands {

/// Adds the words that give these.
void append_words(std::vector<std::string>& words, const Settings& settings);
/// "adit MINER GRAPH", with any pattern and the words of `settings`.
std::vector<std::string> command_words(std::string_view miner, const std::string& path, const std::string& pattern,
                                       const Settings& settings);
/// Such as --top=5.
std::string as_one_word(const Option& option, std::string_view value);
/// For a shell.
std::string command_line(const std::vector<std::string>& words);

// Pages are mailed and published, and a path may hold its user's name. So they give files by their own names.
std::string own_name(const std::string& path);
std::string with_own_name(std::string_view option, std::string_view value);
/// The words of a command, from its operands on.
std::vector<std::string> with_own_names(std::vector<std::string> words);
/// A finding's command, as printable text that still does the same.
std::string shown_command(std::string_view command, bool hides_folders);

}  // namespace adit::commands
