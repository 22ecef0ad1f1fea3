#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {
namespace {

constexpr std::string_view kSpmfValues = "attributes.txt";
constexpr std::string_view kSpmfEdges = "graph.txt";
constexpr std::string_view kSpmfAttributeNames = "attributes_mapping.txt";
constexpr std::string_view kSpmfVertexNames = "vertices_mapping.txt";

/// Calls `open` on each line such as "T0", and `take` on each other line, with its time, its vertex and what follows.
template <class Open, class Take>
void for_each_spmf_line(const TextFile& file, Open open, Take take) {
  TimeId time = kAbsent;
  for (std::string_view text = file.text(); !text.empty();) {
    std::string_view line = trimmed(take_content_line(text));
    const std::string_view first = take_word(line);
    if (first.empty()) continue;
    if (line.empty() && first[0] == 'T' && is_digits(first.substr(1))) {
      time = open(first);
    } else if (time == kAbsent) {
      file.fail(first.data(), "this line comes before any time", "start each snapshot with a line such as 'T0'");
    } else {
      take(time, first, line);
    }
  }
  if (time == kAbsent) file.fail("this file has no snapshot", "start each with a line such as 'T0'");
}

[[noreturn]] void refuse_second_start(const TextFile& file, std::string_view time) {
  file.fail(time.data(), fmt::format("the snapshot {} starts twice", excerpt(time)), "give each its own number");
}

void read_spmf_attribute_names(const TextFile& file, SnapshotBuilder& snapshots) {
  for (std::string_view text = file.text(); !text.empty();) {
    const std::string_view name = trimmed(take_line(text));
    const std::size_t next = snapshots.attribute_count();
    if (!name.empty() && next == kMostColumns) {
      file.fail(name.data(), fmt::format("there are over {} attributes", with_commas(kMostColumns)), "remove some");
    }
    if (!name.empty() && snapshots.attribute(name) != next) {
      file.fail(name.data(), fmt::format("two attributes are named {}", excerpt(name)), "rename one");
    }
  }
}

void read_spmf_values(const TextFile& file, Reading& reading) {
  SnapshotBuilder& snapshots = reading.snapshots;
  snapshots.set_origin(file.name());
  snapshots.reserve_values(file.text().size() / 2);
  std::vector<std::string_view> values;
  for_each_spmf_line(
      file,
      [&](std::string_view name) {
        if (snapshots.find_time(name) != kAbsent) refuse_second_start(file, name);
        if (snapshots.times().size() == kMostSnapshots) {
          file.fail(name.data(), fmt::format("there are over {} snapshots", with_commas(kMostSnapshots)), "merge some");
        }
        return snapshots.time(name);
      },
      [&](TimeId time, std::string_view id, std::string_view rest) {
        values.clear();
        while (!rest.empty()) values.push_back(reading.conventions.value_or_empty(take_word(rest)));
        if (values.size() != snapshots.attribute_count()) {
          file.fail(id.data(),
                    fmt::format("vertex {} has {}, but {} names {}", excerpt(id), counted(values.size(), "value"),
                                kSpmfAttributeNames, counted(snapshots.attribute_count(), "attribute")),
                    "write NA for a missing value, or check whether either file is cut short");
        }
        snapshots.add_row(reading.builder.vertex(id), time, values,
                          static_cast<std::uint32_t>(file.line_at(id.data())));
      });
  reading.list_vertices();
  reading.vertex_list = kSpmfValues;
}

void read_spmf_edges(const TextFile& file, Reading& reading) {
  SnapshotBuilder& snapshots = reading.snapshots;

  std::vector<bool> started(snapshots.times().size());
  for_each_spmf_line(
      file,
      [&](std::string_view name) {
        const TimeId time = snapshots.find_time(name);
        if (time == kAbsent) {
          file.fail(name.data(), fmt::format("{} has no snapshot {}", kSpmfValues, excerpt(name)),
                    "add it there, or check whether that file is cut short");
        }
        if (started[time]) refuse_second_start(file, name);
        started[time] = true;
        return time;
      },
      [&](TimeId time, std::string_view id, std::string_view rest) {
        const VertexId source = reading.builder.vertex(id);
        while (!rest.empty()) snapshots.add_edge(source, reading.builder.vertex(take_word(rest)), time);
      });
  for (TimeId time = 0; time < started.size(); ++time) {
    if (started[time]) continue;
    file.fail(fmt::format("this file has no snapshot {}, but {} has", excerpt(snapshots.times()[time]), kSpmfValues),
              "add it, or check whether this file is cut short");
  }
}

/// This is not quite CSV: a name may hold commas without being quoted.
void read_spmf_vertex_names(const TextFile& file, Reading& reading) {
  const auto without_quotes = [&](std::string_view cell) {
    const std::vector<std::string> cells = cells_of(file, cell, '\n');
    return std::string(cells.empty() ? cell : cells[0]);
  };
  std::size_t unused = 0;
  std::size_t second = 0;
  for (std::string_view text = file.text(); !text.empty();) {
    std::string_view line = take_content_line(text);
    if (line.empty()) continue;
    if (line.find(',') == std::string_view::npos) {
      file.fail(line.data(), "this line has no comma", "write it as 'id,name'");
    }
    const VertexId vertex = reading.builder.find_vertex(without_quotes(trimmed(take_until(line, ','))));
    if (vertex == kAbsent) {
      ++unused;
    } else if (!reading.builder.set_name(vertex, without_quotes(trimmed(line)))) {
      ++second;
    }
  }
  if (unused > 0) {
    reading.notes.push_back(
        fmt::format("{}: ignored {} whose id is not in the graph", file.name(), counted(unused, "name")));
  }
  if (second > 0) {
    reading.notes.push_back(
        fmt::format("{}: ignored {} whose id already had one", file.name(), counted(second, "name")));
  }
}

}  // namespace

bool is_spmf(const Input& folder) {
  // Any two, so that a folder which lacks another is told which.
  const std::string_view parts[] = {kSpmfValues, kSpmfEdges, kSpmfAttributeNames, kSpmfVertexNames};
  return std::ranges::count_if(parts, [&](std::string_view name) { return folder.find(name) != nullptr; }) >= 2;
}

void read_spmf(const Input& folder, Reading& reading) {
  const auto part = [&](std::string_view name) {
    const InputFile* const file = folder.find(name);
    if (file == nullptr)
      throw InputError(folder.name, 0, fmt::format("this SPMF folder has no {}", name), "add that file");
    return reading.open(*file);
  };
  reading.dynamic = true;
  read_spmf_attribute_names(part(kSpmfAttributeNames), reading.snapshots);
  read_spmf_values(part(kSpmfValues), reading);
  read_spmf_edges(part(kSpmfEdges), reading);
  if (folder.find(kSpmfVertexNames) != nullptr) read_spmf_vertex_names(part(kSpmfVertexNames), reading);
  if (const InputFile* const file = folder.find("hierarchy.csv"))
    reading.sources.push_back(reading.hierarchy.emplace(*file));
}

}  // namespace adit
