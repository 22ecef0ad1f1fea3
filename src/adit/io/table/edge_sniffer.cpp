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
    if (!find_ends()) schema_.drop_header();
    schema_.give(Role::kSource, ends_[0], reason_);
    schema_.give(Role::kTarget, ends_[1], reason_);
    schema_.take({Role::kLabel, Role::kGraph, Role::kTime});
    schema_.fix_width(schema_.has_header ? "" : kRaggedRows);
    if (syntax_.has_comments_among_rows) schema_.rows.allow_comments();
    if (schema_.has_header) return find_titled_roles();
    const bool has_only_ends = std::ranges::count(schema_.uses, "", &ColumnUse::role) + 2 == std::ssize(titles_);
    if (has_only_ends && (has_dictionary || syntax_.is_ragged || given_.columns.contains(Role::kSource)))
      schema_.rows.keep_only_cells(std::max(ends_[0], ends_[1]) + 1);
  }

 private:
  using Ends = std::array<std::size_t, 2>;

  /// Of the rows under the first.
  const RowSample& below() {
    if (!below_) below_.emplace(schema_.first, titles_.size(), given_);
    return *below_;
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
    if (!are_found) return header == false ? weigh(false) : find_untitled_ends(titled);
    reason_ = is_given ? "as given" : "by its title";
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
      return weigh(false);
    }
    if (!syntax_.is_certain && !(twins && (twins->name_ends || twins->have_known_stem)) &&
        is_grid(ends_[0] > 0 && !twins)) {
      refuse_rows(schema_.first,
                  {"this looks like a matrix, but its rows and columns are not the same vertices",
                   "remove totals and remarks; or give `form` incidence-matrix if they are two kinds, "_msg
                   "`vertices` if it holds attributes, or `form` edge-list"_msg});
    }
    ends_ = named;
    const auto is_end = [&](Role role) { return std::ranges::count(ends_, schema_.find(role)) > 0; };
    const auto is_elsewhere = [&](std::size_t end) { return titled[end] != kNoColumn && titled[end] != ends_[end]; };
    if (is_elsewhere(0) || is_elsewhere(1) || is_end(Role::kLabel) || is_end(Role::kGraph) || is_end(Role::kTime))
      schema_.first.fail("this header does not say which columns are the ends", kNameEnds);
    note(fmt::format("took {} and {} for the titles of source and target", excerpt(titles_[ends_[0]]),
                     excerpt(titles_[ends_[1]])));
    if (!twins) return weigh(true);
    reason_ = "the two titles make a pair";
    const auto relation = std::ranges::find_if(titles_, titles_a_relation);
    if (relation != titles_.end() && schema_.find(Role::kLabel) == kNoColumn && !given_.columns.contains(Role::kLabel))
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
    if (titles_.size() < 3 || rows[0].distinct < rows.rows() || rows[1].has_words() || rows[2].has_words())
      return false;
    if (has_bare_corner && titles_.size() > 3 && rows[0].has_words()) return true;
    const auto names_a_row = [&](const std::string& title) { return rows.holds(0, title); };
    return 2 * static_cast<std::size_t>(std::ranges::count_if(titles_, names_a_row)) >
           std::min(rows.rows(), titles_.size());
  }

  /// For ends that were only assumed. Returns `has_header`.
  bool weigh(bool has_header) {
    if (syntax_.is_certain) return has_header;
    if (has_header && lists_vertices()) {
      refuse_rows(schema_.first,
                  {"this looks like a vertex table",
                   "name the edge list and add this file with `vertices`, or give `form` edge-list"_msg});
    }
    if (!has_header) schema_.drop_header(), below_.emplace(schema_.rows, titles_.size(), given_);
    if (const std::optional<Doubt> doubt = doubt_ends(below(), ends_[0], has_header, schema_.rows.separator()))
      refuse_rows(schema_.first, *doubt);
    return has_header;
  }

  void find_titled_roles() {
    CsvReader& rows = schema_.rows;
    // Blanks cannot mark an empty last cell.
    if (rows.separator() == ' ' && schema_[Role::kLabel] + 1 == titles_.size()) rows.allow_last_cell_missing();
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
  std::string reason_ = "by its place";
  std::optional<RowSample> below_;
};

}  // namespace

Schema sniff_edges(const TextFile& file, const EdgeSyntax& syntax, Reading& reading) {
  const Conventions& given = reading.conventions;
  const bool marks_start_ids = do_marks_start_ids(file, given, reading.given_form != nullptr);
  Schema schema(open_table(file, {Role::kSource, Role::kTarget}, given, reading.notes, marks_start_ids), given, "file",
                "name a file that holds a graph");
  if (schema.titles.size() < 2) {
    schema.first.fail(fmt::format("{} is neither an edge nor the start of a known form", excerpt(schema.titles[0])),
                      "write each edge as 'source,target', or give `separator` or `form`"_msg);
  }
  EdgeSniffer(schema, syntax, reading).sniff();
  return schema;
}

}  // namespace adit
