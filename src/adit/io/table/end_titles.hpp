#pragma once

// The titles of a header that does not say 'source' and 'target'.

#include <optional>
#include <span>
#include <string>

namespace adit {

/// Two titles that differ in one word: protein1 and protein2, from_user and to_user, or subject and object.
struct TwinTitles {
  std::size_t source;
  std::size_t target;
  /// Whether those words mean the ends of an edge and little else, unlike 1 and 2, or start and end.
  bool name_ends;
  /// Whether the rest of each is a usual title.
  bool have_known_stem;
};

/// The first pair from column `first` on, those that name ends before the others.
std::optional<TwinTitles> find_twin_titles(std::span<const std::string> titles, std::size_t first);

/// Such as 'user', 'Gene ID' or 'movieId'.
bool is_usual_title(std::string_view cell);

/// What a column holds the ids of: 'movie' for 'movieId' or 'Movie ID'. Empty for 'id'.
std::string thing_titled(std::string_view title);
enum class Things : std::uint8_t { kUnknown, kAlike, kInDoubt, kUnlike };
/// Users and friends are alike, users and films are not, and buyers and shops could be either.
Things compare_things(std::string_view title, std::string_view other);

/// Such as 'parent' or 'friend_id'.
bool titles_a_relative(std::string_view title);
/// Such as 'predicate'.
bool titles_a_relation(std::string_view cell);
/// Such as subject, predicate and object.
bool holds_triples(std::span<const std::string> titles, std::size_t source, std::size_t target);

}  // namespace adit
