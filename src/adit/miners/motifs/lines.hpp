#pragma once

#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/motifs/definition.hpp"

namespace adit::motifs {

/// Writes the classes, commonest first. Their counts come under their texts. `asked` and `graph` must outlive it.
class MotifLines final : public match::Answers {
 public:
  MotifLines(const Definition& asked, const Graph& graph, std::uint32_t variants, match::Divisors divisors = {})
      : Answers(variants), asked_(asked), graph_(graph), divisors_(std::move(divisors)) {}

 private:
  match::Divisors divisors(std::string_view /*name*/) override { return divisors_; }
  void add(match::Answer answer, Sink& /*sink*/) override { all_.push_back(std::move(answer)); }
  void conclude(Sink& sink) override;
  void write(std::size_t number, const match::Answer& answer, Sink& sink);

  const Definition& asked_;
  const Graph& graph_;
  match::Divisors divisors_;
  std::vector<match::Answer> all_;
  Packer out_{kCountedFields};
};

}  // namespace adit::motifs
