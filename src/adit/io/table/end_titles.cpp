#include "adit/io/table/end_titles.hpp"

#include <vector>

#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

// In pairs.
constexpr std::string_view kSourceAndTarget =
    "from to source target src dst src dest src tgt src trg source destination origin destination origin dest "
    "subject object sender receiver sender recipient caller callee citing cited follower followee follower followed "
    "regulator target tf target von nach quelle ziel origen destino origem destino source cible origine destination";
constexpr std::string_view kEndsInEitherOrder = "head tail parent child ego alter bait prey predator prey";
constexpr std::string_view kFirstAndSecond =
    "1 2 0 1 a b x y i j u v h t s o start end left right first second one two";

constexpr std::string_view kUsualTitles =
    "id ids name node nodes vertex user item person people member friend gene protein drug disease compound author "
    "paper article movie film actor character product customer group club tag hashtag word term city airport country "
    "page url account entity species host col column var interactor participant symbol";

/// In lower case. Punctuation, digits and capitals part them.
std::vector<std::string> words_of(std::string_view title) {
  const auto kind_of = [](char character) {
    const auto byte = static_cast<unsigned char>(character);
    return std::isdigit(byte) != 0                  ? '9'
           : std::isupper(byte) != 0                ? 'A'
           : std::ispunct(byte) != 0 || byte == ' ' ? ' '
                                                    : 'a';
  };
  std::vector<std::string> words;
  char last = ' ';
  for (const char character : title.substr(0, 100)) {
    const char kind = kind_of(character);
    if (kind != ' ' && kind != last && (last != 'A' || kind != 'a')) words.emplace_back();
    if (kind != ' ') words.back() += lower_case({&character, 1});
    last = kind;
  }
  return words;
}

bool is_pair(std::string_view first, std::string_view second, std::string_view pairs) {
  while (!pairs.empty()) {
    const bool has_first = take_word(pairs) == first;
    if (take_word(pairs) == second && has_first) return true;
  }
  return false;
}

std::optional<TwinTitles> as_twins(std::span<const std::string> titles, std::size_t one, std::size_t other) {
  const std::vector<std::string> words = words_of(titles[one]);
  const std::vector<std::string> others = words_of(titles[other]);
  if (words.size() != others.size() || words == others) return std::nullopt;
  const auto [word, twin] = std::ranges::mismatch(words, others);
  if (!std::equal(word + 1, words.end(), twin + 1)) return std::nullopt;
  // R calls its columns V1 and V2, or X1 and X2.
  const bool is_known =
      std::ranges::any_of(words, [](const std::string& each) { return is_among(each, kUsualTitles); }) ||
      is_among(titles[one], "V1 X1 X0");
  if (is_pair(*twin, *word, kSourceAndTarget)) return TwinTitles{other, one, true, is_known};
  const bool name_ends = is_pair(*word, *twin, kSourceAndTarget) || is_pair(*word, *twin, kEndsInEitherOrder) ||
                         is_pair(*twin, *word, kEndsInEitherOrder);
  if (name_ends || is_pair(*word, *twin, kFirstAndSecond)) return TwinTitles{one, other, name_ends, is_known};
  return std::nullopt;
}

}  // namespace

std::optional<TwinTitles> find_twin_titles(std::span<const std::string> titles, std::size_t first) {
  const std::size_t end = std::min<std::size_t>(titles.size(), 24);
  std::optional<TwinTitles> best;
  for (std::size_t one = first; one < end; ++one) {
    for (std::size_t other = one + 1; other < end; ++other) {
      const std::optional<TwinTitles> twins = as_twins(titles, one, other);
      if (twins && (!best || (twins->name_ends && !best->name_ends && !best->have_known_stem))) best = twins;
    }
  }
  return best;
}

bool is_usual_title(std::string_view cell) {
  const std::vector<std::string> words = words_of(cell);
  return !words.empty() &&
         (is_among(words.back(), kUsualTitles) || is_among(lower_case(cell), "userid itemid movieid"));
}

bool holds_triples(std::span<const std::string> titles, std::size_t source, std::size_t target) {
  const std::vector<std::string> first = words_of(titles[source]);
  const std::vector<std::string> second = words_of(titles[target]);
  return !first.empty() && !second.empty() && is_pair(first[0], second[0], "subject object head tail s o h t") &&
         std::ranges::any_of(titles, titles_a_relation);
}

bool titles_a_relation(std::string_view cell) {
  return is_among(lower_case(cell), "predicate relation relationship rel property interaction_type r p");
}

}  // namespace adit
