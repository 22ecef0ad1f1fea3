#pragma once

#include <string>

#include "adit/miners/common/setup.hpp"
#include "adit/progress.hpp"

namespace adit::run {

/// What --estimate prints.
std::string forecast_text(const Forecast& forecast, Format format);
/// For the line of progress.
std::string brief_forecast(const Forecast& forecast);

}  // namespace adit::run
