#include "adit/patterns/packed.hpp"

#include <fmt/format.h>

#include <utility>

#include "adit/base/decimal.hpp"

namespace adit {
namespace {

std::optional<Values> unless_null(Values value) {
  return value.tag() == Tag::literal && value.bytes().substr(1) == "null" ? std::nullopt : std::optional(value);
}

Values required(const std::optional<Values>& value, std::string_view name) {
  if (!value) throw Malformed(fmt::format("the field '{}' is missing", name));
  return *value;
}

}  // namespace

Packer& Packer::field(std::string_view name) {
  if (size_at_ > 0) {
    char token[10];
    const std::size_t size = out_.size() - size_at_ - 1;
    const auto width = static_cast<std::size_t>(put(token, Tag::number, size) - token);
    char* const start = out_.room(width) - size - 1;
    if (width > 1) std::memmove(start + width, start + 1, size);
    out_.advance_to(put(start, Tag::number, size) + size);
  }
  const auto known = std::ranges::find(fields_, name, &FieldName::name);
  known != fields_.end() ? number(known - fields_.begin()) : text(name);
  size_at_ = out_.size();
  return number(0);
}

void Values::fail(std::string_view kind) const {
  throw Malformed(fmt::format("the field '{}' lacks {} where one belongs", field_, kind));
}

Values Values::take() {
  const char* const start = at_;
  for (std::uint64_t left = 1; left > 0; --left) {
    const auto [kind, value] = next();
    if (kind == Tag::text || kind == Tag::literal) at_ += value;
    left += kind == Tag::list ? value : kind == Tag::map ? 2 * value : 0;
  }
  return {{start, at_}, *vocabulary_, field_};
}

std::uint64_t Values::large_whole() {
  const std::string digits = tag() == Tag::literal ? spelling() : "";
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return expect(error == std::errc() && *end == '\0', "a whole number"), value;
}

std::string Values::spelling() {
  expect(tag() == Tag::number || tag() == Tag::literal, "a number");
  const Token token = next();
  return token.tag == Tag::number ? std::to_string(token.value) : std::string(take_bytes(token.value));
}

double Values::real() {
  const std::string digits = spelling();
  const std::optional<double> value = parse_decimal(digits);
  // A p may be too small for a double.
  return expect(value || digits.find("e-") != digits.npos, "a number"), value.value_or(0);
}

bool Values::flag() {
  const std::string word = tag() == Tag::literal ? spelling() : "";
  return expect(word == "true" || word == "false", "true or false"), word == "true";
}

std::string_view Values::text() {
  const auto [kind, value] = next();
  if (kind == Tag::word || kind == Tag::vertex)
    return (kind == Tag::word ? vocabulary_->words : vocabulary_->vertices)[value];
  return expect(kind == Tag::text, "a string"), take_bytes(value);
}

std::vector<std::string> Values::texts() {
  std::vector<std::string> all(list());
  for (std::string& each : all) each = text();
  return all;
}

std::vector<std::vector<std::string>> Values::lists_of_texts() {
  std::vector<std::vector<std::string>> all(list());
  for (std::vector<std::string>& each : all) each = texts();
  return all;
}

std::optional<Values> Values::find(std::string_view name) const {
  Values in = *this;
  for (std::size_t left = in.map(); left > 0; --left, in.take()) {
    if ((in.field_ = in.text()) == name) return unless_null(in.take());
  }
  return std::nullopt;
}

Values Values::operator[](std::string_view name) const { return required(find(name), name); }

std::optional<Values> Fields::find(std::string_view name) const {
  std::optional<Values> found;
  visit_until([&](FieldName own, Values value) { return own.name == name && (found = unless_null(value), true); });
  return found;
}

Values Fields::operator[](std::string_view name) const { return required(find(name), name); }

std::string Fields::with(std::string_view name, const Packer& value, std::string_view next) const {
  Packer out(vocabulary_.fields);
  out.begin();
  bool is_due = !value.bytes().empty();
  const bool is_new = !find(name);
  visit_until([&](FieldName own, Values old) {
    if ((own.name == name || (is_new && own.name == next)) && std::exchange(is_due, false))
      out.field(name).packed(value.bytes());
    if (own.name != name) out.field(own.name).packed(old.bytes());
    return false;
  });
  if (is_due) out.field(name).packed(value.bytes());
  return std::string(out.bytes());
}

}  // namespace adit
