#pragma once

#include "adit/options/arguments.hpp"

namespace adit::cli {

/// Such as --min-support, or -o.
inline std::string as_flag(std::string_view option) { return (option.size() == 1 ? "-" : "--") + std::string(option); }

/// From the words after the command's name. Reads --config too, unless --help is among them.
Arguments read_flags(const Command& command, std::span<const Command> known, std::vector<std::string> words);

}  // namespace adit::cli
