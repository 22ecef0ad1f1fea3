// "%%MatrixMarket matrix coordinate|array FIELD SYMMETRY", then the size, then the entries.

#include "adit/base/text.hpp"
#include "adit/io/forms/numbered.hpp"

namespace adit {
namespace {

std::string banner_of(const TextFile& file) {
  std::string_view text = past_white_space(file.text());
  const std::string_view line = take_line(text);
  if (!line.starts_with('%')) return {};
  return lower_case(line.substr(std::min(line.find_first_not_of("% "), line.size()), 200));
}

class MarketReader {
 public:
  MarketReader(const TextFile& file, Reading& reading)
      : file_(file),
        reading_(reading),
        banner_(banner_of(file)),
        rest_(file.text()),
        rules_(reading.rules_for(file, std::vector<std::string>(says("pattern") ? 0 : 1, "value"))) {}

  void read() {
    if (says("vector")) file_.fail(file_.text().data(), "this is a vector, not a matrix", "name the graph's own file");
    std::string_view size = take_size_line();
    const std::uint64_t height = stated_vertices(file_, take_word(size));
    const std::uint64_t width = stated_vertices(file_, take_word(size));
    const bool is_square = height == width;
    if (is_symmetric() && !is_square) file_.fail(size.data(), "a symmetric matrix must be square", "correct its size");
    reading_.direction = is_square && !is_symmetric() ? Direction::kDirected : Direction::kUndirected;
    const NumberedVertices rows(file_, height, reading_, is_square ? std::nullopt : std::optional<std::size_t>(0));
    const NumberedVertices columns = is_square ? rows : NumberedVertices(file_, width, reading_, 1);
    says("array") ? read_array(rows, columns)
                  : read_entries(rows, columns, stated_count(file_, take_word(size), "entries"));
    if (zeros_ > 0) reading_.notes.push_back("dropped " + counted(zeros_, "entry", "entries") + " of zero");
  }

 private:
  [[nodiscard]] bool says(std::string_view word) const { return is_among(word, banner_); }
  [[nodiscard]] bool is_symmetric() const { return says("symmetric") || says("skew-symmetric") || says("hermitian"); }

  /// Some collections put it in the last comment, so that readers of edge lists skip it.
  std::string_view take_size_line() {
    const std::string_view line = take_content_line(rest_);
    std::string_view above(file_.text().data(), line.data());
    above = above.substr(std::min(above.rfind('%') + 1, above.size()));
    above = take_line(above);
    std::string_view words = above;
    const std::string_view height = take_word(words);
    const bool is_size = is_digits(height) && take_word(words) == height && is_digits(take_word(words));
    words = line;
    if (!is_size || says("array") || (take_word(words) == height && take_word(words) == height)) return line;
    rest_ = {line.data(), file_.text().data() + file_.text().size()};
    return above;
  }

  /// `values` are nothing, a number, or the two parts of a complex one.
  void add(VertexId source, VertexId target, std::string_view values) {
    std::string_view value = take_word(values);
    const char* const at = value.data();
    const std::string_view imaginary = take_word(values);
    if (sign_of(value) == '0' && (imaginary.empty() || sign_of(imaginary) == '0')) return void(++zeros_);
    if (!value.empty() && sign_of(value) == '?' && !reading_.conventions.is_missing(value) &&
        lower_case(value).find("inf") == std::string::npos)
      file_.fail(at, excerpt(value) + " is not a number", "correct it");
    // The sign of these says nothing about a pair.
    if (!imaginary.empty() || says("skew-symmetric")) value = "1";
    reading_.add_edge(source, target, rules_, {&value, 1}, file_, at);
  }

  void read_entries(const NumberedVertices& rows, const NumberedVertices& columns, std::uint64_t stated) {
    std::uint64_t found = 0;
    for (std::string_view line; !(line = take_content_line(rest_)).empty(); ++found) {
      const VertexId source = rows.named(take_word(line));
      const VertexId target = columns.named(take_word(line));
      add(source, target, line);
    }
    check_count(file_, stated, found, "entry", "entries");
  }

  /// Column by column. A symmetric one has only its lower triangle.
  void read_array(const NumberedVertices& rows, const NumberedVertices& columns) {
    const std::size_t skipped = says("skew-symmetric") ? 1 : 0;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      for (std::size_t row = is_symmetric() ? column + skipped : 0; row < rows.size(); ++row) {
        const std::string_view line = take_content_line(rest_);
        if (line.empty())
          file_.fail(line.data(), "the file ends before the last value", "check whether it is cut short");
        add(rows[row], columns[column], line);
      }
    }
    const std::string_view stray = take_content_line(rest_);
    if (!stray.empty()) file_.fail(stray.data(), "this value is beyond the matrix", "correct its size");
  }

  const TextFile& file_;
  Reading& reading_;
  std::string banner_;
  std::string_view rest_;
  std::size_t zeros_ = 0;
  EdgeRules rules_;
};

}  // namespace

bool is_matrix_market(const TextFile& file, const Conventions& /*conventions*/) {
  return banner_of(file).starts_with("matrixmarket");
}

void read_matrix_market(const TextFile& file, Reading& reading) { MarketReader(file, reading).read(); }

}  // namespace adit
