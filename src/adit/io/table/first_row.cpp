#include "adit/io/table/first_row.hpp"

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/table/end_evidence.hpp"
#include "adit/io/table/end_titles.hpp"

namespace adit {
namespace {

constexpr std::string_view kNameEnds =
    "title them 'source' and 'target', or give `columns` source=TITLE,target=TITLE"_msg;

class FirstRow {
 public:
  FirstRow(const CsvReader& reader, const Header& header, const EdgeSyntax& syntax, Reading& reading)
      : reader_(reader), header_(header), titles_(header.titles()), syntax_(syntax), reading_(reading) {}

  /// Returns whether it is a header.
  bool read(EdgeColumns& columns) {
    const std::optional<bool> given = reading_.conventions.edge_header;
    const std::size_t source = header_.find(Role::kSource);
    const std::size_t target = header_.find(Role::kTarget);
    const bool both_found =
        source != kNoColumn && target != kNoColumn && (given != false || is_numbered(Role::kSource));
    const std::size_t start = header_.has_index() && titles_.size() > 2 && given != false ? 1 : 0;
    columns = {both_found ? source : start, both_found ? target : start + 1, header_.find(Role::kLabel),
               header_.find(Role::kGraph), header_.find(Role::kTime)};
    if (columns.source == columns.target) reader_.fail("one column cannot hold both ends", "correct `columns`"_msg);
    if (both_found && header_.titled(Role::kSource) != kNoColumn && given != false) {
      // As in a list that starts "node1 node2".
      if (!given && titles_[0].ends_with('1') && recurs(columns)) return false;
      columns.titles = titles_;
      return true;
    }
    if (both_found) return given ? *given : start == 1 || has_titles(columns, find_twin_titles(titles_, 0));
    if (given == false) return weigh(columns, false);
    return read_unnamed(columns, start, source, target);
  }

 private:
  [[nodiscard]] bool is_numbered(Role role) const {
    const auto given = reading_.conventions.columns.find(role);
    return given != reading_.conventions.columns.end() && is_digits(given->second);
  }

  /// Of the rows under this one.
  const RowSample& below() {
    if (!below_) below_.emplace(reader_, titles_.size(), reading_.conventions);
    return *below_;
  }

  bool recurs(const EdgeColumns& columns) {
    const std::size_t ends[] = {columns.source, columns.target};
    return std::ranges::any_of(ends, [&](std::size_t end) {
      return !titles_[end].empty() && (below().holds(ends[0], titles_[end]) || below().holds(ends[1], titles_[end]));
    });
  }

  bool has_namesakes(const EdgeColumns& columns) {
    const std::size_t ends[] = {columns.source, columns.target};
    return std::ranges::any_of(ends, [&](std::size_t end) {
      return below().has_namesake(ends[0], titles_[end]) || below().has_namesake(ends[1], titles_[end]);
    });
  }

  bool is_word_above_numbers(std::size_t column) {
    const std::string& title = titles_[column];
    return column < below().width() && (below()[column].is_numeric() || below()[column].has_dates) &&
           !reading_.conventions.is_missing(title) && std::ranges::none_of(title.substr(0, 1), ::isdigit) &&
           !parse_decimal(title);
  }

  bool has_words_above_ends(const EdgeColumns& columns) {
    return is_word_above_numbers(columns.source) && is_word_above_numbers(columns.target);
  }

  /// Whether the row differs from those below as titles do. Unless that is certain, the whole graph has the last word.
  bool has_titles(const EdgeColumns& columns, const std::optional<TwinTitles>& twins) {
    if (has_words_above_ends(columns)) return true;
    if (recurs(columns)) return false;
    const std::string& source = titles_[columns.source];
    const std::string& target = titles_[columns.target];
    // pandas numbers the columns that have no title.
    bool is_header = source == "0" && target == "1" && below()[0].has_words() && below()[1].has_words();
    if (!is_header && (parse_decimal(source) || parse_decimal(target))) return false;
    for (std::size_t column = 0; column < titles_.size(); ++column) {
      is_header = is_header || (is_word_above_numbers(column) && (below().rows() > 1 || is_usual_title(source)));
    }
    if (!is_header && has_namesakes(columns)) return false;
    is_header = is_header || (is_usual_title(source) && is_usual_title(target)) ||
                (twins && (twins->name_ends || twins->have_known_stem));
    reading_.guesses.emplace_back(is_header ? guess_titles(source, target) : guess_edge(source, target));
    return is_header;
  }

  using Guess = std::function<void(const Reading&)>;

  static Guess guess_titles(const std::string& source, const std::string& target) {
    return [=](const Reading& reading) {
      if (reading.builder.find_vertex(source) == kAbsent && reading.builder.find_vertex(target) == kAbsent) return;
      throw ReadAgain{[](Conventions& conventions) { conventions.edge_header = false; }};
    };
  }

  /// Titles taken for an edge would be two vertices that nothing else mentions.
  [[nodiscard]] Guess guess_edge(const std::string& source, const std::string& target) const {
    constexpr std::size_t kTellingEdges = 8;
    const InputError refusal(
        reader_.file().name(), reader_.file().line_at(reader_.row().data()),
        fmt::format("{} and {} come nowhere else, so they may be titles", excerpt(source), excerpt(target)),
        "give `header` edges if they are, or `form` edge-list if they are an edge"_msg);
    const VertexId listed = reading_.builder.vertex_count();
    return [=, is_certain = syntax_.is_certain](const Reading& reading) {
      const VertexId ends[] = {reading.builder.find_vertex(source), reading.builder.find_vertex(target)};
      if (is_certain || std::min(ends[0], ends[1]) < listed || std::max(ends[0], ends[1]) == kAbsent) return;
      const std::vector<std::uint8_t> degrees = reading.degrees();
      if (degrees[ends[0]] > 1 || degrees[ends[1]] > 1) return;
      std::size_t edges = 0;
      std::size_t lone = 0;
      reading.for_each_edge(
          [&](Entry edge) { ++edges, lone += degrees[edge.vertex] + degrees[edge.value] == 2 ? 1 : 0; });
      const bool are_only_strangers = listed > 0 && reading.builder.vertex_count() == listed + 2 && edges > 1;
      if (are_only_strangers || (lone == 1 && edges > kTellingEdges)) throw InputError(refusal);
    };
  }

  /// Twins that lie apart from the first two columns may as well be attributes, such as city1 and city2.
  bool are_ends(const TwinTitles& twins, const EdgeColumns& first_two) {
    if (std::min(twins.source, twins.target) <= first_two.target) {
      return twins.name_ends || twins.have_known_stem || std::max(twins.source, twins.target) == first_two.target ||
             below().overlap(twins.source, twins.target) > below().overlap(first_two.source, first_two.target);
    }
    return (twins.name_ends || twins.have_known_stem) && !below()[twins.source].has_dates &&
           below().shared(first_two.source, first_two.target) == 0;
  }

  /// For a row that does not title both ends as `source` and `target` do.
  bool read_unnamed(EdgeColumns& columns, std::size_t start, std::size_t source, std::size_t target) {
    refuse_other_tables();
    std::optional<TwinTitles> twins = find_twin_titles(titles_, start);
    if (twins && !are_ends(*twins, columns)) twins.reset();
    EdgeColumns named = columns;
    if (twins) std::tie(named.source, named.target) = std::pair(twins->source, twins->target);
    if (!reading_.conventions.edge_header && start == 0 && !has_titles(named, twins)) {
      if ((source != kNoColumn || target != kNoColumn) && !recurs(columns) && !syntax_.is_certain) {
        reader_.fail("this row titles only one end of an edge", kNameEnds);
      }
      if (!recurs(columns) && !is_digits(titles_[0]) && !is_digits(titles_[1])) {
        note(fmt::format("took the first row, {} to {}, for an edge; if those are titles, give `header` edges"_msg,
                         excerpt(titles_[0]), excerpt(titles_[1])));
      }
      return weigh(columns, false);
    }
    if (!syntax_.is_certain && !(twins && (twins->name_ends || twins->have_known_stem)) &&
        is_grid(columns.source > 0 && !twins)) {
      refuse_rows(reader_, {"this looks like a matrix, but its rows and columns are not the same vertices",
                            "remove totals and remarks; or give `form` incidence-matrix if they are two kinds, "_msg
                            "`vertices` if it holds attributes, or `form` edge-list"_msg});
    }
    columns = named;
    const auto is_end = [&](std::size_t column) { return column == columns.source || column == columns.target; };
    const auto is_at = [](std::size_t column, std::size_t place) { return column == kNoColumn || column == place; };
    if (!is_at(source, columns.source) || !is_at(target, columns.target) || is_end(columns.label) ||
        is_end(columns.graph) || is_end(columns.time)) {
      reader_.fail("this header does not say which columns are the ends", kNameEnds);
    }
    note(fmt::format("took {} and {} for the titles of source and target", excerpt(titles_[columns.source]),
                     excerpt(titles_[columns.target])));
    if (!twins) return weigh(columns, true);
    const auto relation = std::ranges::find_if(titles_, titles_a_relation);
    if (relation != titles_.end() && columns.label == kNoColumn &&
        !reading_.conventions.columns.contains(Role::kLabel)) {
      columns.label = static_cast<std::size_t>(relation - titles_.begin());
    }
    return true;
  }

  void refuse_other_tables() const {
    if (syntax_.is_certain) return;
    if (header_.titled(Role::kId) != kNoColumn &&
        (header_.titled(Role::kItems) != kNoColumn || header_.titled(Role::kName) != kNoColumn)) {
      reader_.fail("this is a vertex table", "name the edge list, and add this file with `vertices`"_msg);
    }
    const auto is_smiles = [](const std::string& title) { return lower_case(title).ends_with("smiles"); };
    if (std::ranges::count_if(titles_, is_smiles) == 1 && !find_twin_titles(titles_, 0)) {
      reader_.fail("this is a table of molecules in SMILES", kConvertSmiles);
    }
  }

  /// The first column is titled as a key, has no value twice, and shares none with the second.
  bool lists_vertices(const EdgeColumns& columns) {
    const bool is_key = header_.titled(Role::kId) == columns.source || header_.titled(Role::kName) == columns.source;
    return is_key && below().rows() > 2 && below()[columns.source].distinct == below().rows() &&
           below().shared(columns.source, columns.target) == 0;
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
  bool weigh(const EdgeColumns& columns, bool has_header) {
    if (syntax_.is_certain) return has_header;
    if (has_header && lists_vertices(columns)) {
      refuse_rows(reader_, {"this looks like a vertex table",
                            "name the edge list and add this file with `vertices`, or give `form` edge-list"_msg});
    }
    const std::string_view rows(reader_.row().data(), reader_.row().size() + reader_.unread().size());
    const std::optional<Doubt> doubt =
        doubt_ends(has_header ? below() : RowSample(reader_.over(rows), titles_.size(), reading_.conventions),
                   columns.source, has_header, reader_.separator());
    if (doubt) refuse_rows(reader_, *doubt);
    return has_header;
  }

  void note(const std::string& text) { reading_.notes.push_back(reader_.file().name() + ": " + text); }

  const CsvReader& reader_;
  const Header& header_;
  const std::vector<std::string>& titles_;
  const EdgeSyntax& syntax_;
  Reading& reading_;
  std::optional<RowSample> below_;
};

}  // namespace

bool read_first_row(const CsvReader& reader, const Header& header, const EdgeSyntax& syntax, EdgeColumns& columns,
                    Reading& reading) {
  return FirstRow(reader, header, syntax, reading).read(columns);
}

}  // namespace adit
