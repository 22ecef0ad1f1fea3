// Each line is a vertex and its neighbours: "a b c", "a,b,c", "a: b c" or "1 -> [2, 3]".
#include "adit/io/forms/readers.hpp"

#include <map>
#include <set>

#include "adit/io/table/schema.hpp"

namespace adit {
namespace {

class ListLines {
 public:
  ListLines(const TextFile& file, const Conventions& conventions) : file_(file), rest_(file.text()) {
    constexpr std::size_t kSampledLines = 100;
    std::string_view widest;
    bool has_words = false;
    std::string_view text = rest_;
    for (std::size_t i = 0; i < kSampledLines; ++i) {
      const std::string_view line = take_content_line(text);
      has_words |= line.find_first_not_of("0123456789 \t\r,;:[]->") != std::string_view::npos;
      if (line.size() > widest.size()) widest = line;
    }
    separator_ = conventions.separator != 0 ? conventions.separator : likeliest_separator(widest);
    // Between numbers any mark will do, and lists often have one after the vertex and another among its neighbours.
    marks_ = !has_words ? " \t\r,;:[]" : separator_ == ' ' ? " \t\r" : std::string{separator_, '\r'};
    if (conventions.separator != 0) marks_ += separator_;
  }

  /// False at the end.
  bool next() {
    std::string_view line;
    while ((line = trimmed(take_line(rest_))).empty() || (is_comment_mark(line[0]) && !is_hashtag(line))) {
      if (rest_.empty()) return false;
    }
    at_ = line.data();
    names_.clear();
    if (line.find('"') != std::string_view::npos) {
      quoted_ = cells_of(file_, line, separator_);
      if (quoted_.empty())
        file_.fail(at_, "the quotes of this line do not match", "close each, and double those inside");
      std::ranges::copy_if(quoted_, std::back_inserter(names_), [](const std::string& name) { return !name.empty(); });
      return true;
    }
    if (const std::size_t colon = line.find(": "); colon < line.find_first_of(marks_) || line.ends_with(':')) {
      take_name(line, std::min(colon, line.size() - 1));
    }
    while (!line.empty()) take_name(line, line.find_first_of(marks_));
    return true;
  }

  /// The vertex comes first.
  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }
  [[nodiscard]] const char* at() const { return at_; }

 private:
  void take_name(std::string_view& line, std::size_t size) {
    const std::string_view name = trimmed(line.substr(0, size));
    if (!name.empty() && name != "->" && name != ":") names_.push_back(name);
    line.remove_prefix(std::min(size, line.size() - 1) + 1);
  }

  bool is_hashtag(std::string_view line) {
    if (!may_be_marked_id(line)) return false;
    if (!has_hashtags_) has_hashtags_ = do_marks_start_ids(file_, {.separator = separator_}, true);
    return *has_hashtags_;
  }

  const TextFile& file_;
  std::string_view rest_;
  char separator_;
  std::string marks_;
  std::optional<bool> has_hashtags_;
  const char* at_ = nullptr;
  std::vector<std::string_view> names_;
  std::vector<std::string> quoted_;
};

}  // namespace

/// By shape, it is one if rows differ in length, no vertex has two, and every neighbour has one.
bool is_adjacency_list(const TextFile& file, const Conventions& conventions) {
  constexpr std::size_t kLinesToDiffer = 200;
  if (conventions.columns.contains(Role::kSource)) return false;
  if (file.has_extension("adjlist")) return true;
  if (file.has_quotes()) return false;
  NameInterner heads;
  std::set<std::size_t> widths;
  for (ListLines lines(file, conventions); lines.next();) {
    const std::uint32_t next = heads.size();
    if (lines.names().empty() || heads.intern(lines.names()[0]) != next) return false;
    widths.insert(lines.names().size());
    if (next == kLinesToDiffer && widths.size() < 3) return false;
  }
  if (widths.size() < 3) return false;
  if (file.has_more()) return is_adjacency_list(file.whole(), conventions);
  for (ListLines lines(file, conventions); lines.next();) {
    if (std::ranges::any_of(lines.names(), [&](std::string_view name) { return heads.find(name) == kAbsent; }))
      return false;
  }
  return true;
}

void read_adjacency_list(const TextFile& file, Reading& reading) {
  // A word for a missing value is a name if it has a row of its own.
  std::map<std::string, bool, std::less<>> listed;
  const auto is_listed = [&](std::string_view word) {
    const auto [entry, is_new] = listed.emplace(word, reading.builder.find_vertex(word) != kAbsent);
    for (ListLines rows(file, reading.conventions); is_new && !entry->second && rows.next();)
      entry->second = !rows.names().empty() && rows.names()[0] == word;
    return entry->second;
  };
  ListLines lines(file, reading.conventions);
  if (reading.conventions.edge_header.value_or(false)) lines.next();
  while (lines.next()) {
    if (lines.names().empty()) continue;
    const VertexId source = reading.builder.vertex(lines.names()[0]);
    for (const std::string_view name : std::span(lines.names()).subspan(1)) {
      if (name.starts_with('{')) {
        file.fail(lines.at(), "this is a multi-line adjacency list of networkx", "save it with write_graphml instead");
      }
      const bool is_missing =
          reading.conventions.is_missing(name) && !reading.conventions.is_early_reading && !is_listed(name);
      is_missing ? void(++reading.tally.lone_ends) : reading.add_edge(source, reading.builder.vertex(name));
    }
  }
}

}  // namespace adit
