// Two sides are read with their names before their ids, so that user 1 is not film 1.

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/table/end_titles.hpp"

namespace adit {
namespace {

constexpr std::size_t kNoSide = 2;

std::size_t side_of(std::string_view id) {
  return id.starts_with(kSides[0]) ? 0 : id.starts_with(kSides[1]) ? 1 : kNoSide;
}

std::string_view bare(std::string_view id) { return id.substr(id.find(':') + 1); }

/// The side whose ids are much the same as those of a vertex file, if only one's are.
std::size_t side_by_ids(std::size_t file, const Reading& reading) {
  const GraphBuilder& builder = reading.builder;
  const std::string prefix = fmt::format("{}:", file);
  double sizes[3] = {};
  double shared[2] = {};
  for (VertexId vertex = 0; vertex < builder.vertex_count(); ++vertex) {
    const std::string_view id = builder.id_of(vertex);
    const std::size_t side = side_of(id);
    sizes[side] += side != kNoSide || id.starts_with(prefix) ? 1 : 0;
    if (side != kNoSide && builder.find_vertex(prefix + std::string(bare(id))) != kAbsent) ++shared[side];
  }
  const auto overlap = [&](std::size_t side) { return shared[side] / (sizes[side] + sizes[kNoSide] - shared[side]); };
  for (const std::size_t side : {0, 1}) {
    if (overlap(side) >= 0.9 && overlap(1 - side) <= 0.75 * overlap(side)) return side;
  }
  const auto& [left, right] = reading.end_titles;
  throw InputError(reading.sideless_files[file], 0,
                   "the edges join two sides that share ids, and these could be of either",
                   (left.empty() ? "" : fmt::format("title the ids {} or {}, or ", excerpt(left), excerpt(right))) +
                       "start each id with left: or right:");
}

}  // namespace

void place_on_side(const TextFile& file, std::string_view id_title, VertexId first, Reading& reading) {
  const std::string name = plain_title(file.name().substr(file.name().rfind('/') + 1));
  const auto is_about = [&](std::size_t side, bool by_name) {
    const std::string thing = thing_titled(reading.end_titles[side]);
    return !thing.empty() && (by_name ? name.find(thing) != std::string::npos : thing == thing_titled(id_title));
  };
  const bool by_name = is_about(0, false) == is_about(1, false);
  std::string prefix(kSides[is_about(0, by_name) ? 0 : 1]);
  if (is_about(0, by_name) == is_about(1, by_name)) prefix = fmt::format("{}:", reading.sideless_files.size());
  StringList ids;
  bool has_bare = false;
  for (VertexId vertex = 0; vertex < reading.builder.vertex_count(); ++vertex) {
    const std::string id(reading.builder.id_of(vertex));
    const bool is_bare = vertex >= first && side_of(id) == kNoSide;
    ids.push_back(is_bare ? prefix + id : id);
    has_bare |= is_bare;
  }
  if (has_bare && side_of(prefix) == kNoSide) reading.sideless_files.push_back(file.name());
  reading.change_ids(ids);
}

void settle_sides(Reading& reading) {
  GraphBuilder& builder = reading.builder;
  const auto is_on = [&](std::size_t side, std::string_view id) {
    return builder.find_vertex(std::string(kSides[side]).append(id)) != kAbsent;
  };
  bool share_ids = false;
  for (VertexId vertex = 0; vertex < builder.vertex_count(); ++vertex) {
    const std::size_t side = side_of(builder.id_of(vertex));
    if (side != kNoSide) builder.add_item(vertex, side == 0 ? "side=left" : "side=right");
    share_ids = share_ids || (side == 0 && is_on(1, bare(builder.id_of(vertex))));
  }
  // The ids of an ordinary table stay as they are, unless that would merge two things.
  const bool keeps_prefixes = share_ids || !reading.are_sides_titled;
  if (reading.are_sides_titled) {
    reading.notes.push_back(fmt::format("took {} and {} for two sides{}; `form` edge-list makes them one"_msg,
                                        excerpt(reading.end_titles[0]), excerpt(reading.end_titles[1]),
                                        share_ids ? ", whose ids start with left: and right:" : ""));
    reading.direction = Direction::kDirected;
  }
  if (keeps_prefixes && reading.sideless_files.empty()) return;
  std::vector<std::size_t> sides;
  for (std::size_t file = 0; share_ids && file < reading.sideless_files.size(); ++file)
    sides.push_back(side_by_ids(file, reading));
  StringList ids;
  for (VertexId vertex = 0; vertex < builder.vertex_count(); ++vertex) {
    const std::string_view id = builder.id_of(vertex);
    std::size_t side = side_of(id);
    if (side == kNoSide) {
      side = share_ids            ? sides[whole_number(id.substr(0, id.find(':'))).value_or(0)]
             : is_on(0, bare(id)) ? 0
             : is_on(1, bare(id)) ? 1
                                  : kNoSide;
      if (side != kNoSide && !is_on(side, bare(id))) builder.add_item(vertex, side == 0 ? "side=left" : "side=right");
    }
    ids.push_back(std::string(keeps_prefixes && side != kNoSide ? kSides[side] : "").append(bare(id)));
  }
  reading.has_sides = keeps_prefixes;
  reading.change_ids(ids);
}

}  // namespace adit
