#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace adit {

struct Evolution {
  static constexpr std::string_view kMiner = "recurrent";
  struct Member {
    std::string vertex;
    std::vector<std::string> items;
  };

  /// The steps at which it starts.
  std::vector<std::string> times;
  std::uint64_t support = 0;
  std::vector<std::string> core;
  std::vector<std::vector<Member>> steps;
};

}  // namespace adit
