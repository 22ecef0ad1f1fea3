#include "adit/match/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/decimal.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit::match {
namespace {

bool is_of_name(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || (byte & 0x80) != 0;
}

class Parser {
 public:
  Parser(std::string_view text, bool is_directed) : text_(text), is_directed_(is_directed) {}

  Pattern parse() && {
    if (text_.size() > kLongestPattern)
      fail(fmt::format("is longer than {} bytes", with_commas(kLongestPattern)), "shorten it");
    if ((at_ = valid_utf8_size(text_)) < text_.size()) fail("is not UTF-8", "write it so");
    at_ = 0;
    do {
      for (std::uint32_t vertex = take_vertex(); peek() == '-' || peek() == '<';) vertex = take_edge(vertex);
    } while (accept(','));
    if (peek() != '\0' || at_ < text_.size())
      fail("goes on after its end", "join vertices with --, and paths with commas");
    if (const std::size_t apart = pattern_.first_apart(); apart < starts_.size())
      at_ = starts_[apart], fail("is not connected", "join its parts, or give each as a pattern of its own");
    std::size_t number = 0;
    for (Pattern::Vertex& vertex : pattern_.vertices) {
      while (vertex.name.empty()) {
        std::string name = fmt::format("_{}", ++number);
        if (std::ranges::count(pattern_.vertices, name, &Pattern::Vertex::name) == 0) vertex.name = std::move(name);
      }
    }
    return std::move(pattern_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const {
    constexpr std::size_t kShown = 30;
    const auto whole = [&](std::size_t place) {
      while (place > 0 && place < text_.size() && (text_[place] & 0xC0) == 0x80) --place;
      return place;
    };
    const std::size_t start = whole(at_ - std::min(at_, kShown));
    throw InputError(
        fmt::format("the pattern {}: {}{} <HERE> {}{}", cause, start > 0 ? "..." : "",
                    printable(text_.substr(start, at_ - start)),
                    printable(text_.substr(at_, whole(at_ + kShown) - at_)), at_ + kShown < text_.size() ? "..." : ""),
        remedy);
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool accept(char mark) { return peek() == mark && (++at_, true); }
  void expect(char mark) {
    if (!accept(mark)) fail(fmt::format("lacks a {}", mark), "write it as in (a:Jazz {age: 3})-[:follows]->(b)--(c)");
  }

  std::string take_name() {
    std::string name;
    if (peek() != '`') {
      for (; at_ < text_.size() && is_of_name(text_[at_]); ++at_) name += text_[at_];
      if (name.empty()) fail("lacks a name", "put backticks around one that is not letters, digits and _");
      return name;
    }
    while (true) {
      const std::size_t end = text_.find('`', at_ + 1);
      if (end == std::string_view::npos)
        fail("opens a backtick that never closes", "close it, and double those inside");
      name += text_.substr(at_ + 1, end - at_ - 1);
      if (!text_.substr(at_ = end + 1).starts_with('`')) return name;
      name += '`';
    }
  }

  std::string take_value() {
    const char quote = peek();
    if (quote != '\'' && quote != '"') {
      const std::string_view number = text_.substr(at_, text_.find_first_not_of("0123456789+-.eE", at_) - at_);
      if (!parse_decimal(number)) fail("lacks a value", "write a number, or a text in quotes");
      return at_ += number.size(), std::string(number);
    }
    std::string value;
    for (std::size_t at = at_ + 1; at < text_.size(); value += text_[at++]) {
      if (text_[at] == quote) return at_ = at + 1, value;
      at += text_[at] == '\\' && text_.substr(at + 1, 1).find_first_of("'\"\\") == 0 ? 1 : 0;
    }
    fail("opens a quote that never closes", "close it, and put \\ before those inside");
  }

  std::uint32_t take_vertex() {
    expect('(');
    std::vector<Pattern::Vertex>& all = pattern_.vertices;
    const std::size_t start = at_;
    const std::string name = peek() == '`' || is_of_name(peek()) ? take_name() : "";
    const auto place = static_cast<std::uint32_t>(
        (name.empty() ? all.end() : std::ranges::find(all, name, &Pattern::Vertex::name)) - all.begin());
    if (place == kMostVertices) fail(fmt::format("has over {} vertices", kMostVertices), "ask for a smaller one");
    if (place == all.size()) all.push_back({name}), starts_.push_back(start - 1);
    while (accept(':')) all[place].items.insert(take_name());
    if (accept('{') && !accept('}')) {
      do {
        const std::string column = take_name();
        expect(':');
        all[place].items.insert(column + "=" + take_value());
      } while (accept(','));
      expect('}');
    }
    expect(')');
    return place;
  }

  /// With the vertex that it leads to, which it returns.
  std::uint32_t take_edge(std::uint32_t from) {
    const std::size_t start = at_;
    const bool points_back = accept('<');
    expect('-');
    std::optional<std::string> label;
    if (accept('[')) {
      if (accept(':')) label = take_name();
      expect(']');
    }
    expect('-');
    const bool points_on = accept('>');
    const std::uint32_t to = take_vertex();
    const auto refuse = [&](std::string_view cause, std::string_view remedy) { at_ = start, fail(cause, remedy); };
    if (points_back && points_on)
      refuse("has an edge with two heads", "write -- for an arc either way, or two arrows for both");
    if ((points_back || points_on) && !is_directed_)
      refuse("has an arrow, and the graph is undirected", "write --, or give `directed`"_msg);
    if (from == to) refuse("joins a vertex to itself", "leave that out, as graphs have no loops");
    pattern_.edges.push_back(
        {points_back ? to : from, points_back ? from : to, points_back || points_on, std::move(label)});
    return to;
  }

  std::string_view text_;
  bool is_directed_;
  std::size_t at_ = 0;
  Pattern pattern_;
  /// By vertex: where it first comes.
  std::vector<std::size_t> starts_;
};

}  // namespace

std::size_t Pattern::first_apart() const {
  std::vector<bool> is_reached(vertices.size());
  is_reached[0] = true;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Edge& edge : edges) {
      if (is_reached[edge.source] != is_reached[edge.target])
        has_grown = is_reached[edge.source] = is_reached[edge.target] = true;
    }
  }
  return static_cast<std::size_t>(std::find(is_reached.begin(), is_reached.end(), false) - is_reached.begin());
}

bool Pattern::is_whole() const {
  std::set<std::tuple<Node, Node, std::optional<std::string>>> seen;
  for (const auto& [source, target, is_arrow, label] : edges) {
    const auto [low, high] = std::minmax(source, target);
    if (low == high || high >= vertices.size() ||
        !seen.emplace(is_arrow ? source : low, is_arrow ? target : high, label).second)
      return false;
  }
  return !vertices.empty() && first_apart() == vertices.size();
}

Pattern parse_pattern(std::string_view text, bool is_directed) { return Parser(text, is_directed).parse(); }

}  // namespace adit::match
