#pragma once

#include <string>

#include "commands.hpp"

namespace adit::cli {

/// Such as "-o, --output FILE".
std::string synopsis_of(const Option& option);
std::string usage_of(const Command& command);

std::string overview();
/// Fits a screen, so it only names the options that the miners share.
std::string help_for(const Command& command);
std::string shared_options_help();

std::string version_report();

}  // namespace adit::cli
