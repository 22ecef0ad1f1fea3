#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/identity.hpp"
#include "adit/engine/output/runs.hpp"
#include "adit/engine/rounds/rounds.hpp"

namespace adit {

/// A search in mid-course, or one rank's part of it.
struct Checkpoint {
  std::vector<Setting> identity;
  /// Found by the tasks that are done. The runs hold them, unless only their number was asked for.
  std::uint64_t patterns = 0;
  std::vector<Run> runs;
  std::vector<Task> tasks;
  /// For a ranked run: the round that the tasks are of, and what its finished ones found.
  RoundsState rounds;
  Scores scores;
  /// Each after its size.
  std::string lessons;
};

/// In the layout of docs/cluster.md.
std::string encode_checkpoint(Checkpoint checkpoint);
/// Deals the tasks and runs out to this many ranks. The first gets the scores.
std::vector<std::string> encode_shares(Checkpoint whole, std::size_t ranks);
/// Throws InputError, naming `path`, unless the bytes are whole and of a known version.
Checkpoint decode_checkpoint(std::string_view bytes, std::string_view path);

}  // namespace adit
