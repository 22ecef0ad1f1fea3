#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "adit/base/files.hpp"

namespace adit::cli {

/// Results, to standard output.
inline void print(std::string_view text) { File::standard_output().write(text); }

/// One line, to standard error, in a single write so that ranks do not interleave.
inline void note(std::string_view text) { std::fputs(("adit: " + std::string(text) + "\n").c_str(), stderr); }

}  // namespace adit::cli
