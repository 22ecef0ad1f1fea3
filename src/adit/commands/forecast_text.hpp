#pragma once

#include <string>

#include "adit/patterns/renderer.hpp"
#include "adit/progress.hpp"

namespace adit::commands {

/// What --estimate prints.
std::string forecast_text(const Forecast& forecast, Format format);
std::string progress_line(const Progress& progress);

}  // namespace adit::commands
