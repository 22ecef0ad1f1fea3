#pragma once

// A pattern from the search to the writer. Its record is a `Part`, then its fields: each a name, a size and a value. A
// value is a token, which is a varint with a tag in its three low bits, and then any text or members that it counts.
// Names are numbers in a vocabulary. Checkpoints hold records, so their version covers this layout.

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/base/pen.hpp"
#include "adit/errors.hpp"

namespace adit {

/// A pattern or an account is not as Adit writes it. Whoever knows its file and line adds them.
struct Malformed : InputError {
  using InputError::InputError;
};

/// A `head` is a pattern whose last list goes on in the members that each `more` has. Only a filter sees a `summary`.
/// Checkpoints of versions 1 and 2 hold `text`: whatever starts with another byte has been rendered already.
enum class Part : std::uint8_t { whole, head, more, end, summary, text };

inline Part part_of(std::string_view record) { return std::min(static_cast<Part>(record[0]), Part::text); }

/// A `literal` is as JSON spells it: null, true, or a number that is not whole, with all of its digits.
enum class Tag : std::uint8_t { number, word, vertex, text, literal, list, map };

/// Of lists and maps within each other.
constexpr std::size_t kMostDepth = 100;

struct FieldName {
  std::string_view name;
  /// Whether it is a column that CSV adds.
  bool is_derived = false;
  /// Whether CSV has it as it is, and not as JSON.
  bool is_text = false;
};

/// What the numbers in some records stand for. Those that were read from a file spell their names out.
struct Vocabulary {
  std::span<const FieldName> fields;
  Strings words;
  Strings vertices;
};

class Packer {
 public:
  explicit Packer(std::span<const FieldName> fields = {}) : fields_(fields) {}

  Packer& begin(Part part = Part::whole) { return size_at_ = 0, out_.clear() << static_cast<char>(part), *this; }
  Packer& field(std::string_view name);
  /// It lasts until the next `begin`.
  [[nodiscard]] std::string_view bytes() const { return out_.view(); }

  static char* put(char* at, Tag tag, std::uint64_t value) {
    for (value = value << 3 | static_cast<std::uint64_t>(tag); value >= 0x80; value >>= 7)
      *at++ = static_cast<char>(value | 0x80);
    return *at = static_cast<char>(value), at + 1;
  }
  /// For up to `tokens` of them, which `write` gives to the function that it gets.
  template <class Write>
  Packer& add_many(std::size_t tokens, Write write) {
    char* at = out_.room(10 * tokens);
    write([&](Tag tag, std::uint64_t value) { at = put(at, tag, value); });
    return out_.advance_to(at), *this;
  }
  Packer& add(Tag tag, std::uint64_t value) { return out_.advance_to(put(out_.room(10), tag, value)), *this; }
  Packer& number(std::uint64_t value) { return add(Tag::number, value); }
  Packer& text(std::string_view value, Tag tag = Tag::text) { return add(tag, value.size()).packed(value); }
  Packer& literal(std::string_view value) { return text(value, Tag::literal); }
  Packer& packed(std::string_view values) { return out_ << values, *this; }
  Packer& list(Tag tag, std::span<const std::uint32_t> ids, std::uint64_t first = 0) {
    return add_many(ids.size() + 1, [&](auto add_one) {
      add_one(Tag::list, ids.size());
      for (const std::uint32_t id : ids) add_one(tag, first + id);
    });
  }

 private:
  std::span<const FieldName> fields_;
  Pen out_;
  /// Of the last field, whose size stays zero: it takes the rest.
  std::size_t size_at_ = 0;
};

/// Reads values in their order. Asking for what is not there throws Malformed, with the name of the field.
class Values {
 public:
  struct Token {
    Tag tag;
    std::uint64_t value;
  };

  Values(std::string_view bytes, const Vocabulary& vocabulary, std::string_view field = {})
      : at_(bytes.data()), end_(bytes.data() + bytes.size()), vocabulary_(&vocabulary), field_(field) {}

  [[nodiscard]] bool empty() const { return at_ == end_; }
  [[nodiscard]] std::string_view bytes() const { return {at_, end_}; }
  [[nodiscard]] Tag tag() const { return static_cast<Tag>(*at_ & 7); }
  Token next() {
    const char* at = at_;
    std::uint64_t value = static_cast<std::uint8_t>(*at++);
    for (int shift = 7; shift < 64 && (value >> shift & 1) != 0; shift += 7)
      value = (value ^ std::uint64_t{1} << shift) | std::uint64_t{static_cast<std::uint8_t>(*at++)} << shift;
    at_ = at;
    return {static_cast<Tag>(value & 7), value >> 3};
  }
  /// What follows the token of a text or a literal.
  std::string_view take_bytes(std::size_t size) { return {(at_ += size) - size, size}; }
  /// The next value with its members.
  Values take();

  std::uint64_t whole() { return tag() == Tag::number ? next().value : large_whole(); }
  /// A number as JSON spells it.
  std::string spelling();
  double real();
  bool flag();
  std::string_view text();
  // These two give the number of members, which follow. Those of a map are each a name and a value.
  std::size_t list() { return expect(tag() == Tag::list, "a list"), next().value; }
  std::size_t map() { return expect(tag() == Tag::map, "an object"), next().value; }
  std::vector<std::string> texts();
  std::vector<std::vector<std::string>> lists_of_texts();

  /// Of a map. Nothing for null too.
  [[nodiscard]] std::optional<Values> find(std::string_view name) const;
  Values operator[](std::string_view name) const;

 private:
  void expect(bool holds, std::string_view kind) const { holds ? void() : fail(kind); }
  [[noreturn]] void fail(std::string_view kind) const;
  std::uint64_t large_whole();

  const char* at_;
  const char* end_;
  const Vocabulary* vocabulary_;
  std::string_view field_;
};

/// A view of a whole record, or of a head.
class Fields {
 public:
  Fields(std::string_view record, const Vocabulary& vocabulary) : record_(record), vocabulary_(vocabulary) {}

  /// Calls visit(FieldName, Values) on each, until it returns true.
  template <class Visit>
  void visit_until(Visit visit) const {
    for (Values in(record_.substr(1), vocabulary_); !in.empty();) {
      const FieldName name = in.tag() == Tag::number ? vocabulary_.fields[in.next().value] : FieldName{in.text()};
      const std::size_t size = in.next().value;
      if (visit(name, Values(in.take_bytes(size > 0 ? size : in.bytes().size()), vocabulary_, name.name))) return;
    }
  }
  /// Nothing for null too.
  [[nodiscard]] std::optional<Values> find(std::string_view name) const;
  Values operator[](std::string_view name) const;
  /// The record with the `value` that has been packed for this field, or without the field if that has nothing. A new
  /// field goes before `next`, or last.
  [[nodiscard]] std::string with(std::string_view name, const Packer& value, std::string_view next = {}) const;

 private:
  std::string_view record_;
  const Vocabulary& vocabulary_;
};

}  // namespace adit
