#pragma once

#include <any>
#include <memory>

#include "adit/patterns/renderer.hpp"
#include "adit/surprise.hpp"

namespace adit {

/// The type of a miner's public.hpp.
using AnyPattern = std::any;

template <class Type>
const Type& as(const AnyPattern& pattern) {
  return std::any_cast<const Type&>(pattern);
}

/// All that reads one miner's records.
struct Codec : Wording {
  /// If its lines have the numbers of their patterns, they get none by their places.
  [[nodiscard]] bool has_own_numbers() const { return fields[0].name == "pattern"; }

  std::string_view miner;
  /// In the order of CSV.
  std::span<const FieldName> fields;
  /// Of a line that no later miner has claimed.
  bool (*is_own)(const Fields&);
  AnyPattern (*read)(const Fields&);
};

/// All that it takes to read the records of one run.
struct Codebook : Vocabulary {
  const Codec& codec;
};

/// A record, and what it says.
struct Unpacked {
  /// Throws Malformed.
  Unpacked(std::shared_ptr<const Codebook> codebook, std::string packed)
      : book(std::move(codebook)), record(std::move(packed)), value(book->codec.read(fields())) {
    if (const Fields own = fields(); own.find("lift"))
      surprise = {own[own.find("support") ? "support" : "edges"].whole(), own["expected"].real(), own["lift"].real()};
  }

  [[nodiscard]] Fields fields() const { return {record, *book}; }
  [[nodiscard]] std::string_view miner() const { return book->codec.miner; }
  void set(std::string_view name, const Packer& packed, std::string_view next = {}) {
    record = fields().with(name, packed, next);
  }
  /// In place of any that it had.
  void set(const Surprise& found, std::string_view measure_field) {
    // A subgraph lacks its support only if that was skipped, and then gets it where the miner puts it.
    set(measure_field, Packer().number(found.measure), measure_field == "support" ? "vertices" : "");
    set("expected", Packer().literal(real_number(found.expected)));
    set("lift", Packer().literal(real_number(found.lift)));
    surprise = found;
  }

  std::shared_ptr<const Codebook> book;
  std::string record;
  AnyPattern value;
  std::optional<Surprise> surprise;
};

}  // namespace adit
