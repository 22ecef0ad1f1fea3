#pragma once

// Pages are mailed and published, and a path may hold its user's name. So they give files by their own names.

#include <string>
#include <vector>

namespace adit::run {

std::string own_name(const std::string& path);
/// The words of a command, from its operands on.
std::vector<std::string> with_own_names(std::vector<std::string> words);

}  // namespace adit::run
