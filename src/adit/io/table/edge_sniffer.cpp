// Finds the header of an edge table, and the role of each column.

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/table/end_evidence.hpp"
#include "adit/io/table/end_titles.hpp"
#include "adit/io/table/schema.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

constexpr std::string_view kNameEnds =
    "title them 'source' and 'target', or give `columns` source=TITLE,target=TITLE"_msg;
constexpr std::string_view kRaggedRows =
    "quote names that hold the separator; or give `form` adjacency-list if each row is a vertex and its neighbours, "_msg
    "or `columns` source=1,target=2 to ignore the other cells"_msg;

class EdgeSniffer {
 public:
  EdgeSniffer(Schema& schema, const EdgeSyntax& syntax, Reading& reading)
      : schema_(schema), titles_(schema.titles), syntax_(syntax), reading_(reading), given_(reading.conventions) {}

  void sniff() {
    const bool has_dictionary = schema_.rows.separator() == ' ' && titles_.size() > 2 && titles_[2].starts_with('{');
    if (!find_ends()) schema_.drop_header(), below_.reset();
    schema_.give(Role::kSource, ends_[0], reason());
    schema_.give(Role::kTarget, ends_[1], reason());
    if (schema_.has_header) reading_.end_titles = {titles_[ends_[0]], titles_[ends_[1]]};
    if (has_dictionary && !schema_.has_header && ends_ == Ends{0, 1}) return sniff_dictionary();
    schema_.take({Role::kLabel, Role::kGraph, Role::kTime});
    if (schema_.has_header) find_titled_roles();
    EdgeRules::find_roles(
        schema_, [&](std::size_t column) { return column >= below().width() || below()[column].distinct > 1; });
    point_out_times();
    find_untitled_weight();
    if (!syntax_.is_certain && !given_.is_early_reading) {
      if (evidence_ != Basis::kGiven) weigh();
      if ((evidence_ == Basis::kGiven || evidence_ == Basis::kPlace) && schema_[Role::kGraph] == kNoColumn)
        find_sides();
    }
    fix_width();
  }

 private:
  /// What says which columns are the ends.
  enum class Basis : std::uint8_t { kGiven, kTitles, kTwinTitles, kPlace };
  using Ends = std::array<std::size_t, 2>;

  /// Of the rows under the first, until that is found to be data.
  const RowSample& below() {
    if (!below_) below_.emplace(schema_.rows, titles_.size(), given_);
    return *below_;
  }

  std::string reason() {
    if (evidence_ != Basis::kPlace) return evidence_ == Basis::kGiven ? "as given" : "by its title";
    return below().shared(ends_[0], ends_[1]) > 0 ? "by its place; both ends draw on one set of names" : "by its place";
  }

  /// Returns whether the first row is a header.
  bool find_ends() {
    const std::optional<bool> header = given_.edge_header;
    const Ends titled{schema_.find(Role::kSource), schema_.find(Role::kTarget)};
    const bool is_given = given_.columns.contains(Role::kSource);
    const bool are_found = titled[0] != kNoColumn && titled[1] != kNoColumn &&
                           (header != false || (is_given && is_digits(given_.columns.at(Role::kSource))));
    const std::size_t start = schema_.has_index && titles_.size() > 2 && header != false ? 1 : 0;
    ends_ = are_found ? titled : Ends{start, start + 1};
    if (ends_[0] == ends_[1]) schema_.first.fail("one column cannot hold both ends", "correct `columns`"_msg);
    if (!are_found) return header != false && find_untitled_ends(titled);
    evidence_ = is_given ? Basis::kGiven : Basis::kTitles;
    if (header) return *header;
    // As in a list that starts "node1 node2".
    if (schema_.titled(Role::kSource) != kNoColumn) return !titles_[0].ends_with('1') || !recurs(ends_);
    return start == 1 || has_titles(ends_, find_twin_titles(titles_, 0));
  }

  bool recurs(Ends ends) {
    return std::ranges::any_of(ends, [&](std::size_t end) {
      return !titles_[end].empty() && (below().holds(ends[0], titles_[end]) || below().holds(ends[1], titles_[end]));
    });
  }

  /// The same beyond the sample.
  bool recurs_anywhere(Ends ends) {
    return !below().is_whole() && std::ranges::any_of(ends, [&](std::size_t end) {
      const bool is_found = has_line_with(schema_.rows.unread(), titles_[end], [&](std::string_view line) {
        const std::vector<std::string> cells = cells_of(schema_.rows.file(), line, schema_.rows.separator());
        return cells != titles_ && cells.size() > std::max(ends[0], ends[1]) &&
               (cells[ends[0]] == titles_[end] || cells[ends[1]] == titles_[end]);
      });
      schema_.rows.file().release(schema_.rows.unread());
      return is_found;
    });
  }

  bool is_word_above_numbers(std::size_t column) {
    const std::string& title = titles_[column];
    return column < below().width() && (below()[column].is_numeric() || below()[column].has_dates) &&
           !given_.is_missing(title) && !is_digits(title.substr(0, 1)) && !parse_decimal(title);
  }

  /// Whether the first row differs from those below as titles do.
  bool has_titles(Ends ends, const std::optional<TwinTitles>& twins) {
    if (is_word_above_numbers(ends[0]) && is_word_above_numbers(ends[1])) return true;
    if (recurs(ends)) return false;
    const std::string& source = titles_[ends[0]];
    const std::string& target = titles_[ends[1]];
    // pandas numbers the columns that have no title.
    bool is_header = source == "0" && target == "1" && below()[0].has_words() && below()[1].has_words();
    if (!is_header && (parse_decimal(source) || parse_decimal(target))) return false;
    for (std::size_t column = 0; column < titles_.size(); ++column)
      is_header = is_header || (is_word_above_numbers(column) && (below().rows() > 1 || is_usual_title(source)));
    for (const std::size_t end : ends) {
      if (!is_header && (below().has_namesake(ends[0], titles_[end]) || below().has_namesake(ends[1], titles_[end])))
        return false;
    }
    is_header = is_header || (is_usual_title(source) && is_usual_title(target)) ||
                (twins && (twins->name_ends || twins->have_known_stem));
    if (is_header) return !recurs_anywhere(ends);
    if (!syntax_.is_certain) doubt_first_edge(source, target);
    return false;
  }

  /// Titles taken for an edge would be two vertices that nothing else mentions.
  void doubt_first_edge(const std::string& source, const std::string& target) {
    constexpr std::size_t kTellingEdges = 8;
    const TextFile& file = schema_.rows.file();
    const InputError refusal(
        file.name(), file.line_at(schema_.first.row().data()),
        fmt::format("{} and {} come nowhere else, so they may be titles", excerpt(source), excerpt(target)),
        "give `header` edges if they are, or `form` edge-list if they are an edge"_msg);
    reading_.checks.emplace_back([=](const Reading& whole) {
      const VertexId ends[] = {whole.builder.find_vertex(source), whole.builder.find_vertex(target)};
      const auto listed = static_cast<std::size_t>(std::ranges::count(whole.is_listed, true));
      if (std::min(ends[0], ends[1]) < listed || std::max(ends[0], ends[1]) == kAbsent) return;
      const std::vector<std::uint8_t> degrees = whole.degrees();
      if (degrees[ends[0]] > 1 || degrees[ends[1]] > 1) return;
      std::size_t lone = 0;
      whole.for_each_edge([&](Entry edge) { lone += degrees[edge.vertex] + degrees[edge.value] == 2 ? 1 : 0; });
      const bool are_only_strangers = listed > 0 && degrees.size() == listed + 2 && whole.edge_count() > 1;
      if (are_only_strangers || (lone == 1 && whole.edge_count() > kTellingEdges)) throw InputError(refusal);
    });
  }

  /// Twins that lie apart from the first two columns may as well be attributes, such as city1 and city2.
  bool are_ends(const TwinTitles& twins) {
    if (std::min(twins.source, twins.target) <= ends_[1]) {
      return twins.name_ends || twins.have_known_stem || std::max(twins.source, twins.target) == ends_[1] ||
             below().overlap(twins.source, twins.target) > below().overlap(ends_[0], ends_[1]);
    }
    return (twins.name_ends || twins.have_known_stem) && !below()[twins.source].has_dates &&
           compare_things(titles_[ends_[0]], titles_[ends_[1]]) != Things::kUnlike &&
           below().shared(ends_[0], ends_[1]) == 0;
  }

  /// For a first row that does not title both ends as `source` and `target` do, though it may have `titled` one.
  bool find_untitled_ends(Ends titled) {
    refuse_other_tables();
    std::optional<TwinTitles> twins = find_twin_titles(titles_, ends_[0]);
    if (twins && !are_ends(*twins)) twins.reset();
    const Ends named = twins ? Ends{twins->source, twins->target} : ends_;
    if (!given_.edge_header && ends_[0] == 0 && !has_titles(named, twins)) {
      if (titled != Ends{kNoColumn, kNoColumn} && !recurs(ends_) && !syntax_.is_certain)
        schema_.first.fail("this row titles only one end of an edge", kNameEnds);
      if (!recurs(ends_) && !is_digits(titles_[0]) && !is_digits(titles_[1])) {
        note(fmt::format("took the first row, {} to {}, for an edge; if those are titles, give `header` edges"_msg,
                         excerpt(titles_[0]), excerpt(titles_[1])));
      }
      return false;
    }
    if (!syntax_.is_certain && !(twins && (twins->name_ends || twins->have_known_stem)) &&
        is_grid(ends_[0] > 0 && !twins)) {
      refuse_rows(schema_.first,
                  {"this looks like a matrix, but its rows and columns are not the same vertices",
                   "remove totals and remarks; or give `form` incidence-matrix if they are two kinds, "_msg
                   "`vertices` if it holds attributes, or `form` edge-list"_msg});
    }
    ends_ = twins || syntax_.is_certain || given_.is_early_reading || titles_.size() == 2
                ? named
                : first_possible_ends(below(), schema_);
    const auto is_end = [&](Role role) { return std::ranges::count(ends_, schema_.find(role)) > 0; };
    const auto is_elsewhere = [&](std::size_t end) { return titled[end] != kNoColumn && titled[end] != ends_[end]; };
    if (is_elsewhere(0) || is_elsewhere(1) || is_end(Role::kLabel) || is_end(Role::kGraph) || is_end(Role::kTime))
      schema_.first.fail("this header does not say which columns are the ends", kNameEnds);
    note(fmt::format("took {} and {} for the titles of source and target", excerpt(titles_[ends_[0]]),
                     excerpt(titles_[ends_[1]])));
    if (!twins) return true;
    evidence_ = twins->name_ends ? Basis::kTitles : Basis::kTwinTitles;
    const auto relation = std::ranges::find_if(titles_, titles_a_relation);
    if (relation != titles_.end() && schema_.find(Role::kLabel) == kNoColumn &&
        !given_.columns.contains(Role::kLabel) &&
        (given_.is_early_reading || holds_triples(titles_, ends_[0], ends_[1])))
      schema_.give(Role::kLabel, static_cast<std::size_t>(relation - titles_.begin()), "it names the relation");
    return true;
  }

  void refuse_other_tables() const {
    const auto has = [&](Role role) { return schema_.titled(role) != kNoColumn; };
    if (syntax_.is_certain) return;
    if (has(Role::kId) && (has(Role::kItems) || has(Role::kName)))
      schema_.first.fail("this is a vertex table", "name the edge list, and add this file with `vertices`"_msg);
    const auto is_smiles = [](const std::string& title) { return lower_case(title).ends_with("smiles"); };
    if (std::ranges::count_if(titles_, is_smiles) == 1 && !find_twin_titles(titles_, 0))
      schema_.first.fail("this is a table of molecules in SMILES", kConvertSmiles);
  }

  /// The first column is titled as a key, has no value twice, and shares none with the second.
  bool lists_vertices() {
    const bool is_key = schema_.titled(Role::kId) == ends_[0] || schema_.titled(Role::kName) == ends_[0];
    return is_key && below().rows() > 2 && below()[ends_[0]].distinct == below().rows() &&
           below().shared(ends_[0], ends_[1]) == 0;
  }

  /// Numbers in rows that have names: under an empty corner, or mostly those of the columns.
  bool is_grid(bool has_bare_corner) {
    const RowSample& rows = below();
    if (titles_.size() < 3 || rows[0].distinct < rows[0].cells || rows[0].cells + 1 < rows.rows() ||
        rows[1].has_words() || rows[2].has_words())
      return false;
    if (has_bare_corner && titles_.size() > 3 && rows[0].has_words()) return true;
    const auto names_a_row = [&](const std::string& title) { return rows.holds(0, title); };
    return 2 * static_cast<std::size_t>(std::ranges::count_if(titles_, names_a_row)) >
           std::min(rows.rows(), titles_.size());
  }

  /// Stops unless the ends have evidence for them, and explain the whole table.
  void weigh() {
    const auto stop_at = [&](const std::optional<Doubt>& doubt) {
      if (doubt) refuse_rows(schema_.first, *doubt);
    };
    if (evidence_ == Basis::kPlace && schema_.has_header && lists_vertices()) {
      stop_at(Doubt{"this looks like a vertex table",
                    "name the edge list and add this file with `vertices`, or give `form` edge-list"_msg});
    }
    if (evidence_ == Basis::kPlace) stop_at(doubt_ends(below(), schema_));
    if (std::ranges::count(schema_.uses, "", &ColumnUse::role) > 0 || (!schema_.has_header && titles_.size() > 2))
      stop_at(doubt_other_columns(below(), schema_, evidence_ == Basis::kTitles));
  }

  /// Two kinds of thing are often both numbered from 1. Then they are equal as often as chance has it.
  void find_sides() {
    const Things things = schema_.has_header ? compare_things(titles_[ends_[0]], titles_[ends_[1]]) : Things::kUnknown;
    const bool are_numbers = below()[ends_[0]].is_numeric() && below()[ends_[1]].is_numeric();
    const double overlap = below().overlap(ends_[0], ends_[1]);
    const Doubt doubt{
        "the two ends could be numbered apart, as users and films are",
        fmt::format("give {}`form` bipartite if they are, or `form` edge-list if one number is one vertex"_msg,
                    ends_ == Ends{0, 1} || evidence_ == Basis::kGiven
                        ? ""
                        : fmt::format("`columns` source={},target={}, and "_msg, ends_[0] + 1, ends_[1] + 1))};
    if (things == Things::kUnlike && (are_numbers || overlap < 0.2)) {
      reading_.has_sides = reading_.are_sides_titled = true;
      for (const std::size_t end : ends_) schema_.uses[end].reason = "the two titles name two kinds of thing";
    } else if (things == Things::kInDoubt && are_numbers && overlap > 0) {
      if (below().equal_rows(ends_[0], ends_[1]) > 0 ||
          (evidence_ != Basis::kGiven && below().equal_by_chance(ends_[0], ends_[1]) < 5))
        refuse_rows(schema_.first, doubt);
    } else if (things != Things::kAlike && are_numbers) {
      reading_.checks.emplace_back([refusal = refusal_of_rows(schema_.first, doubt)](const Reading& whole) {
        if (look_numbered_apart(whole)) throw InputError(refusal);
      });
    }
  }

  static bool look_numbered_apart(const Reading& whole) {
    double loops = 0;
    whole.for_each_edge([&](Entry edge) { loops += edge.vertex == edge.value ? 1 : 0; });
    if (loops < 3) return false;
    std::vector<std::array<std::uint32_t, 2>> degrees(whole.builder.vertex_count());
    whole.for_each_edge([&](Entry edge) { ++degrees[edge.vertex][0], ++degrees[edge.value][1]; });
    double pairs = 0;
    double sizes[2] = {};
    for (const auto [out, in] : degrees)
      pairs += 1.0 * out * in, sizes[0] += out > 0 ? 1 : 0, sizes[1] += in > 0 ? 1 : 0;
    const double by_chance = pairs / static_cast<double>(whole.edge_count());
    return loops < 3 * by_chance && by_chance < 3 * loops &&
           std::max(sizes[0], sizes[1]) > 1.4 * std::min(sizes[0], sizes[1]);
  }

  /// Dates, or the seconds or milliseconds of recent decades.
  bool looks_like_times(std::size_t column) {
    if (column >= below().width()) return false;
    const ColumnTraits& own = below()[column];
    const auto lies_in = [&](double unit) { return own.least > 3e8 * unit && own.greatest < 3e9 * unit; };
    return own.has_dates || (own.is_numeric() && (lies_in(1) || lies_in(1000)));
  }

  void point_out_times() {
    if (schema_[Role::kTime] != kNoColumn || given_.columns.contains(Role::kTime)) return;
    for (std::size_t column = 0; column < titles_.size(); ++column) {
      if (!schema_.is_free(column) || !looks_like_times(column)) continue;
      const std::string title = schema_.has_header ? printable(titles_[column]) : std::to_string(column + 1);
      schema_.uses[column].reason = "it looks like times, but is not titled so";
      return note(fmt::format("the column {0} looks like times; `columns` time={0} reads a log of events"_msg, title));
    }
  }

  /// The column after the ends, if it has no title of its own or the table has every pair, as a melted matrix does.
  void find_untitled_weight() {
    const std::size_t next = std::max(ends_[0], ends_[1]) + 1;
    if (given_.is_early_reading || given_.columns.contains(Role::kWeight) || schema_[Role::kWeight] != kNoColumn)
      return;
    if (next != (schema_.has_index ? 3 : 2) || next >= titles_.size() || !schema_.is_free(next) ||
        !below()[next].is_numeric())
      return;
    const ColumnTraits& own = below()[next];
    const std::size_t names = below()[ends_[0]].distinct;
    const bool is_melted =
        next + 1 == titles_.size() && names > 2 && 2 * below().rows() >= names * (names - 1) && below().is_whole();
    const bool is_clock = (own.is_sorted && own.distinct > 5 && own.least >= 0) || looks_like_times(next);
    // A column of zeros only holds a place.
    if (is_clock || (own.least == 0 && own.greatest == 0)) return;
    if (!schema_.has_header || is_among(titles_[next], "V3 X3 X2 2") || (is_melted && 4 * own.zeros > below().rows()))
      schema_.give(Role::kWeight, next, "it is the numbers after the ends");
  }

  /// As networkx writes them: 1 2 {'weight': 3}.
  void sniff_dictionary() {
    constexpr std::size_t kMostKeys = 20;
    std::vector<std::string> keys;
    schema_.titles.resize(2);
    const std::string_view top = schema_.rows.unread().substr(0, 1 << 16);
    for (std::size_t end = 0; (end = top.find("': ", end + 1)) != top.npos && keys.size() < kMostKeys;) {
      const std::size_t start = std::min(top.rfind('\'', end - 1), end - 1);
      if (std::ranges::count(keys, top.substr(start, end + 3 - start)) > 0) continue;
      keys.emplace_back(top.substr(start, end + 3 - start));
      schema_.titles.emplace_back(top.substr(start + 1, end - start - 1));
    }
    schema_.uses.resize(2), schema_.uses.resize(titles_.size());
    schema_.rows.keep_only_cells(2);
    schema_.rows.add_dictionary(std::move(keys));
    if (given_.is_early_reading) return;
    schema_.take({Role::kLabel});
    if (given_.columns.contains(Role::kTime)) schema_.take({Role::kTime});
    EdgeRules::find_roles(schema_, [](std::size_t /*column*/) { return true; });
  }

  void fix_width() {
    CsvReader& rows = schema_.rows;
    schema_.fix_width(schema_.has_header ? "" : kRaggedRows);
    if (syntax_.has_comments_among_rows) rows.allow_comments();
    // Blanks cannot mark an empty last cell.
    if (rows.separator() == ' ' && schema_.has_header && schema_[Role::kLabel] + 1 == titles_.size())
      rows.allow_last_cell_missing();
    const bool has_roles = std::min({schema_[Role::kLabel], schema_[Role::kGraph], schema_[Role::kTime]}) != kNoColumn;
    if (schema_.has_header || has_roles || !given_.where.empty() || !(syntax_.is_ragged || evidence_ == Basis::kGiven))
      return;
    const std::size_t width = std::max(ends_[0], ends_[1]) + 1;
    rows.keep_only_cells(schema_[Role::kWeight] == kNoColumn ? width : std::max(width, schema_[Role::kWeight] + 1));
    if (schema_[Role::kWeight] == width) rows.allow_last_cell_missing();
  }

  void find_titled_roles() {
    if (holds_triples(titles_, ends_[0], ends_[1])) reading_.direction = Direction::kDirected;
    const std::size_t type = schema_.find(Role::kDirection);
    if (type == kNoColumn || !schema_.is_free(type) || below().rows() == 0) return;
    const Direction first = direction_named(below().cell(0, type));
    if (first != Direction::kUnstated) schema_.give(Role::kDirection, type, "it says Directed or Undirected");
    if (first != Direction::kUnstated) reading_.direction = Direction::kDirected;
  }

  void note(const std::string& text) { reading_.notes.push_back(schema_.rows.file().name() + ": " + text); }

  Schema& schema_;
  const std::vector<std::string>& titles_;
  const EdgeSyntax& syntax_;
  Reading& reading_;
  const Conventions& given_;
  Ends ends_{};
  Basis evidence_ = Basis::kPlace;
  std::optional<RowSample> below_;
};

}  // namespace

Schema sniff_edges(const TextFile& file, const EdgeSyntax& syntax, Reading& reading) {
  const Conventions& given = reading.conventions;
  const bool marks_start_ids = do_marks_start_ids(file, given, reading.given_form != nullptr);
  Schema schema(open_table(file, {Role::kSource, Role::kTarget}, given, reading.notes, marks_start_ids), given, "file",
                "name a file that holds a graph");
  if (schema.titles.size() < 2) {
    schema.first.fail(
        fmt::format("{} is neither an edge nor the start of a known form", excerpt(schema.titles[0])),
        schema.titles[0].find("::") == std::string::npos
            ? "write each edge as 'source,target', or give `separator` or `form`"_msg
            : "give `separator` : and `columns` source=1,target=3, and `form` bipartite if the ends are numbered apart"_msg);
  }
  EdgeSniffer(schema, syntax, reading).sniff();
  return schema;
}

}  // namespace adit
