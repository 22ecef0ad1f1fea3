#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {
namespace {

enum Part : std::size_t { kNames, kOwnFeatures, kFeatures, kLinks };
constexpr std::array<std::string_view, 4> kExtensions{".featnames", ".egofeat", ".feat", ".edges"};
constexpr std::string_view kMend = "check whether the file is cut short, and copy it again";

struct Ego {
  std::string id;
  std::array<const InputFile*, kExtensions.size()> files{};
};

/// One ego's features, copied out so that its files need not stay open.
struct Features {
  StringList names;
  /// The ego, then its friends.
  StringList members;
  /// (member, name) positions.
  std::vector<Entry> held;
};

struct Edges {
  EntryBlock known;
  /// The ends, in turn, of edges with a vertex that no .feat lists.
  StringList waiting;
};

/// The last part of the file's name as it is spelled, up to `extension`.
std::string ego_id(const InputFile& file, std::string_view extension) {
  const std::string base = file.name.substr(file.name.rfind('/') + 1);
  return base.substr(0, lower_case(base).rfind(extension));
}

std::vector<Ego> find_egos(const Input& folder) {
  Interner stems;
  std::vector<Ego> egos;
  for (const InputFile& file : folder.files) {
    for (std::size_t part = 0; part < kExtensions.size(); ++part) {
      if (!file.key.ends_with(kExtensions[part])) continue;
      const std::size_t ego = stems.intern(file.key.substr(0, file.key.size() - kExtensions[part].size()));
      if (ego == egos.size()) egos.push_back({ego_id(file, kExtensions[part])});
      if (egos[ego].files[part] != nullptr) {
        throw InputError(file.name, 0, "this repeats " + egos[ego].files[part]->name, "remove one of them");
      }
      egos[ego].files[part] = &file;
    }
  }
  for (const Ego& ego : egos) {
    for (std::size_t part = 0; part < kExtensions.size(); ++part) {
      if (ego.files[part] != nullptr) continue;
      throw InputError(folder.name, 0, fmt::format("{}{} is missing", ego.id, kExtensions[part]),
                       "add it, or remove the other files of that ego");
    }
  }
  return egos;
}

StringList read_names(const TextFile& file) {
  StringList names;
  for (std::string_view rest = file.text(); !rest.empty();) {
    std::string_view line = take_line(rest);
    if (trimmed(line).empty()) continue;
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::string_view index = take_word(line);
    if (index != std::to_string(names.size()) || line.size() < 2) {
      file.fail(index.data(), fmt::format("expected '{} NAME'", names.size()), kMend);
    }
    names.push_back(line.substr(1));
  }
  return names;
}

/// Reads the 0s and 1s of the latest member.
void read_flags(const TextFile& file, std::string_view flags, Features& features) {
  const auto member = static_cast<VertexId>(features.members.size() - 1);
  std::size_t count = 0;
  for (;; ++count) {
    // Nearly every flag is 0, so they go four at a time.
    for (; flags.size() > 8 && std::memcmp(flags.data(), " 0 0 0 0", 8) == 0 && flags[8] == ' '; count += 4) {
      flags.remove_prefix(8);
    }
    const std::string_view flag = take_word(flags);
    if (flag.empty()) break;
    if (flag == "1") {
      features.held.push_back({member, static_cast<std::uint32_t>(count)});
    } else if (flag != "0") {
      file.fail(flag.data(), fmt::format("a feature is {}", excerpt(flag)), "write 0 or 1");
    }
  }
  if (count != features.names.size()) {
    file.fail(flags.data(),
              fmt::format("this line has {}, but the .featnames lists {}", counted(count, "feature"),
                          with_commas(features.names.size())),
              kMend);
  }
}

Features read_features(const Ego& ego) {
  Features features{read_names(read_text(*ego.files[kNames]))};
  const TextFile own = read_text(*ego.files[kOwnFeatures]);
  std::string_view rest = own.text();
  features.members.push_back(ego.id);
  read_flags(own, take_content_line(rest), features);
  const std::string_view stray = take_content_line(rest);
  if (!stray.empty()) own.fail(stray.data(), "an ego has one line of features", "remove the others");

  const TextFile friends = read_text(*ego.files[kFeatures]);
  rest = friends.text();
  for (std::string_view line; !(line = take_content_line(rest)).empty();) {
    features.members.push_back(take_word(line));
    read_flags(friends, line, features);
  }
  return features;
}

void add_features(const Features& features, GraphBuilder& builder) {
  std::vector<VertexId> vertices;
  for (std::size_t member = 0; member < features.members.size(); ++member) {
    vertices.push_back(builder.vertex(features.members[member]));
    if (member > 0) builder.add_edge(vertices.front(), vertices.back());
  }
  std::vector<ItemId> items(features.names.size(), kAbsent);
  for (const auto [member, name] : features.held) {
    if (items[name] == kAbsent) items[name] = builder.item(features.names[name]);
    builder.add_item(vertices[member], items[name]);
  }
}

Edges look_up_edges(const TextFile& file, const GraphBuilder& builder) {
  Edges edges;
  for (std::string_view rest = file.text(), line; !(line = take_content_line(rest)).empty();) {
    const NamedEdge edge{take_word(line), take_word(line)};
    if (edge.target.empty() || !take_word(line).empty()) file.fail(line.data(), "expected 'SOURCE TARGET'", kMend);
    if (builder.try_edge(edge, edges.known)) continue;
    edges.waiting.push_back(edge.source);
    edges.waiting.push_back(edge.target);
  }
  return edges;
}

}  // namespace

bool is_snap_ego(const Input& folder) {
  return std::any_of(folder.files.begin(), folder.files.end(), [](const InputFile& file) {
    return file.key.ends_with(kExtensions[kNames]) || file.key.ends_with(kExtensions[kOwnFeatures]);
  });
}

void read_snap_ego(const Input& folder, Reading& reading) {
  GraphBuilder& builder = reading.builder;
  const std::vector<Ego> egos = find_egos(folder);

  std::vector<Features> features(egos.size());
  run_in_waves(
      egos.size(), [&](std::size_t i) { features[i] = read_features(egos[i]); },
      [&](std::size_t i) { add_features(std::exchange(features[i], {}), builder); });

  reading.list_vertices();
  reading.vertex_list = "any .feat";
  std::vector<Edges> edges(egos.size());
  run_in_waves(
      egos.size(), [&](std::size_t i) { edges[i] = look_up_edges(read_text(*egos[i].files[kLinks]), builder); },
      [&](std::size_t i) {
        const StringList& ends = edges[i].waiting;
        for (std::size_t end = 0; end < ends.size(); end += 2) builder.add_edge({ends[end], ends[end + 1]});
        builder.add_edges(std::move(edges[i].known));
      });

  for (const Ego& ego : egos) {
    for (const InputFile* file : ego.files) reading.sources.push_back(*file);
  }
}

}  // namespace adit
