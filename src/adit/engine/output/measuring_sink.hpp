#pragma once

#include "adit/engine/contract.hpp"

namespace adit {

struct MeasuringSink : Sink {
  void add_pattern(std::string_view text) override { ++patterns, bytes += text.size(); }
  void add_text(std::string_view text) override { bytes += text.size(); }

  std::uint64_t patterns = 0;
  std::uint64_t bytes = 0;
};

}  // namespace adit
