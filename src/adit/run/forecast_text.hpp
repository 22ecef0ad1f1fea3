#pragma once

#include <string>

#include "adit/miners/common/setup.hpp"
#include "adit/progress.hpp"

namespace adit::run {

/// What --estimate prints.
std::string forecast_text(const Forecast& forecast, Format format);
std::string progress_line(const Progress& progress);

}  // namespace adit::run
