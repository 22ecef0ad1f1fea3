#pragma once

#include <string_view>
#include <vector>

namespace adit::fuzz {

struct Target {
  /// Also that of its folder of seeds.
  std::string_view name;
  /// Throws InputError for bytes that are refused. Anything else that it throws is a finding.
  void (*run)(std::string_view bytes);
};

const std::vector<Target>& targets();

}  // namespace adit::fuzz
