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
constexpr std::string_view kEndsInEitherOrder =
    "head tail parent child ego alter bait prey predator prey home away winner loser exporter importer";
constexpr std::string_view kFirstAndSecond =
    "1 2 0 1 a b x y i j u v h t s o start end left right first second one two";

constexpr std::string_view kKeys = "id ids name no nr num number key code index idx symbol";
constexpr std::string_view kAnything = "node vertex entity col column var interactor participant account url";
constexpr std::string_view kPeople =
    "user person people member author actor character customer client student pupil teacher employee player artist "
    "director "
    "patient doctor voter reader viewer buyer seller reviewer";
/// Each is something of the kind that the other end is.
constexpr std::string_view kRelatives =
    "friend neighbor neighbour partner contact peer follower followee following followed manager boss supervisor "
    "mentor "
    "advisor adviser coauthor collaborator colleague parent child mother father spouse sibling referrer trustee "
    "truster "
    "trustor opponent reference citation cited citing link linked next previous prev other related similar sender "
    "receiver "
    "recipient retweeted mentioned reply replied prerequisite dependency";
/// Words for one thing share an entry.
constexpr std::string_view kThings[] = {"item product",
                                        "movie film",
                                        "paper article publication",
                                        "gene protein",
                                        "drug compound",
                                        "word term",
                                        "tag hashtag",
                                        "group club team",
                                        "song track",
                                        "shop store business venue",
                                        "course class",
                                        "company firm",
                                        "city airport station",
                                        "disease",
                                        "country",
                                        "page",
                                        "species",
                                        "host",
                                        "book isbn",
                                        "album",
                                        "playlist",
                                        "game",
                                        "video",
                                        "event",
                                        "project",
                                        "order",
                                        "post",
                                        "document",
                                        "skill",
                                        "genre",
                                        "topic",
                                        "recipe",
                                        "ingredient",
                                        "pathway",
                                        "repo"};

/// Its place among kThings, or just past them for a person. Nothing if it is unknown.
std::optional<std::size_t> sort_of(std::string_view thing) {
  const auto* const found =
      std::ranges::find_if(kThings, [&](std::string_view words) { return is_among(thing, words); });
  if (found == std::end(kThings) && !is_among(thing, kPeople)) return std::nullopt;
  return found - std::begin(kThings);
}

bool is_known(std::string_view word) {
  return sort_of(word) || is_among(word, kAnything) || is_among(word, kRelatives);
}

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
  // As in userid, and nodes.
  for (const std::string_view ending : {"id", "s"}) {
    if (words.empty() || !words.back().ends_with(ending)) continue;
    const std::string stem = words.back().substr(0, words.back().size() - ending.size());
    if (is_known(stem)) words.back() = stem;
    if (is_known(stem) && ending == "id") words.emplace_back(ending);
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
  if (words.size() != others.size() || words.empty()) return std::nullopt;

  if (words == others)
    return titles[one] == titles[other] && other == one + 1 && is_usual_title(titles[one])
               ? std::optional(TwinTitles{one, other, true, true})
               : std::nullopt;
  const auto [word, twin] = std::ranges::mismatch(words, others);
  if (!std::equal(word + 1, words.end(), twin + 1)) return std::nullopt;
  // R calls its columns V1 and V2, or X1 and X2.
  const bool has_stem =
      std::ranges::any_of(words, [](const std::string& each) { return is_known(each) || is_among(each, kKeys); }) ||
      is_among(titles[one], "V1 X1 X0");
  if (is_pair(*twin, *word, kSourceAndTarget)) return TwinTitles{other, one, true, has_stem};
  const bool name_ends = is_pair(*word, *twin, kSourceAndTarget) || is_pair(*word, *twin, kEndsInEitherOrder) ||
                         is_pair(*twin, *word, kEndsInEitherOrder);
  if (name_ends || is_pair(*word, *twin, kFirstAndSecond)) return TwinTitles{one, other, name_ends, has_stem};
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
  return !words.empty() && (is_known(words.back()) || is_among(words.back(), kKeys));
}

std::string thing_titled(std::string_view title) {
  std::vector<std::string> words = words_of(title);
  while (!words.empty() && (is_among(words.back(), kKeys) || is_digits(words.back()))) words.pop_back();
  return words.empty() ? "" : words.back();
}

bool titles_a_relative(std::string_view title) {
  return std::ranges::any_of(words_of(title), [](const std::string& word) {
    return is_among(word, kRelatives) || is_among(word, kSourceAndTarget);
  });
}

Things compare_things(std::string_view title, std::string_view other) {
  const std::string things[] = {thing_titled(title), thing_titled(other)};
  const std::optional<std::size_t> sorts[] = {sort_of(things[0]), sort_of(things[1])};
  std::size_t keys = 0;
  for (const std::string_view each : {title, other}) {
    const std::vector<std::string> words = words_of(each);
    if (thing_titled(each).empty() || titles_a_relative(each)) return Things::kAlike;
    keys += is_among(words.back(), kKeys) ? 1 : 0;
  }
  if (things[0] == things[1] || is_among(things[0], kAnything) || is_among(things[1], kAnything)) return Things::kAlike;
  if (sorts[0] && sorts[1] && sorts[0] != sorts[1]) return Things::kUnlike;
  return keys == 2 || sorts[0] || sorts[1] ? Things::kInDoubt : Things::kUnknown;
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
