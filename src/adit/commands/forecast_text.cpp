#include "adit/commands/forecast_text.hpp"

#include <fmt/format.h>

#include <cmath>

#include "adit/base/text.hpp"

namespace adit::commands {
namespace {

using Spelling = std::string (*)(double);

std::string as_count(double count) {
  if (count >= 1e12) return fmt::format("{:.1e}", count);
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(count + 1)) - 1));
  return with_commas(static_cast<std::uint64_t>(std::round(count / unit) * unit));
}

std::string as_time(double seconds) {
  constexpr double kYear = 365 * 86400;
  return seconds < kYear ? duration(seconds) : as_count(seconds / kYear) + " years";
}

std::string as_size(double bytes) {
  constexpr std::string_view kUnits[] = {"bytes", "kB", "MB", "GB", "TB", "PB"};
  const auto* unit = std::begin(kUnits);
  for (; bytes >= 10'000 && unit + 1 != std::end(kUnits); ++unit) bytes /= 1000;
  return fmt::format("{} {}", as_count(bytes), *unit);
}

std::string in_words(const Forecast::Range& range, Spelling spell) {
  if (!range.high)
    return fmt::format("perhaps {}; at least {}, with no upper limit in sight", spell(range.best), spell(range.low));
  if (range.low == *range.high) return spell(range.best);
  return fmt::format("about {}; likely {} to {}", spell(range.best), spell(range.low), spell(*range.high));
}

std::string in_numbers(const Forecast::Range& range, int decimals, std::string_view nothing) {
  const auto number = [&](double value) { return fmt::format("{:.{}f}", std::min(value, 1e300), decimals); };
  return fmt::format("{},{},{}", number(range.low), number(range.best), range.high ? number(*range.high) : nothing);
}

std::string brief_forecast(const Forecast& forecast) {
  return fmt::format("in all about {}, in {} of CPU", as_count(forecast.patterns.best),
                     as_time(forecast.cpu_seconds.best));
}

}  // namespace

std::string forecast_text(const Forecast& forecast, Format format) {
  const auto& [patterns, cpu, bytes] = forecast;
  if (format == Format::jsonl) {
    return fmt::format("{{\"patterns\":[{}],\"cpu_seconds\":[{}],\"output_bytes\":[{}]}}\n",
                       in_numbers(patterns, 0, "null"), in_numbers(cpu, 3, "null"), in_numbers(bytes, 0, "null"));
  }
  if (format == Format::csv) {
    return fmt::format("quantity,low,best,high\npatterns,{}\ncpu_seconds,{}\noutput_bytes,{}\n",
                       in_numbers(patterns, 0, ""), in_numbers(cpu, 3, ""), in_numbers(bytes, 0, ""));
  }
  const bool is_exact = patterns.high == patterns.low;
  return fmt::format("patterns  {}\nCPU time  {}\noutput    {}\n",
                     is_exact ? with_commas(static_cast<std::uint64_t>(patterns.best)) : in_words(patterns, as_count),
                     in_words(cpu, as_time), in_words(bytes, as_size));
}

std::string progress_line(const Progress& progress) {
  std::string line = fmt::format("{}: {}, {}", duration(progress.seconds), counted(progress.patterns, "pattern"),
                                 counted(progress.open_tasks, "open task"));
  if (!progress.hold_up.empty()) line += "; " + progress.hold_up;
  if (progress.forecast) line += "; " + brief_forecast(*progress.forecast);
  return line;
}

}  // namespace adit::commands
