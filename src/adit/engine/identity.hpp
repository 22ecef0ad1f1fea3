#pragma once

// What makes two runs the same run: an attempt and its checkpoint, or one rank and another.

#include <optional>
#include <string>
#include <vector>

namespace adit {

class Cluster;

/// As checkpoints store it, the name of a setting that is an option starts with this.
inline constexpr std::string_view kOptionPrefix = "--";
inline std::string stored_name(std::string_view option) { return std::string(kOptionPrefix).append(option); }

/// Something that the result depends on.
struct Setting {
  std::string name;
  std::string value;
  /// Added to the remedy if another has another value. It is not saved.
  std::string hint;
  /// If set, a checkpoint from before there was this setting is begun again, as its work is of no use.
  bool restarts = false;
};

/// Its texts are fit to print.
struct Difference {
  std::string name;
  std::string own;
  std::string other;
  std::string hint;
};

std::optional<Difference> first_difference(const std::vector<Setting>& own, const std::vector<Setting>& other);

/// Fails on every rank, as bad input, unless each has the settings of rank 0. Every rank must call it.
void require_agreement(Cluster& cluster, const std::vector<Setting>& own, std::string_view remedy);

}  // namespace adit
