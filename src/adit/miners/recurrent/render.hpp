#pragma once

#include <string>
#include <vector>

#include "adit/miners/recurrent/evolution.hpp"

namespace adit::recurrent {

class Renderer {
 public:
  Renderer(const Graph& graph, const History& history, const MinerSetup& setup);

  void emit(const Evolution& evolution, Context& context) const;

 private:
  const std::string& stage_text(const Evolution& evolution, std::size_t index) const;
  [[nodiscard]] std::size_t likely_size(const Evolution& evolution) const;
  [[nodiscard]] std::string as_text(const Evolution& evolution, const std::vector<Step>& starts) const;
  [[nodiscard]] std::string as_fields(const Evolution& evolution, const std::vector<Step>& starts) const;

  const History& history_;
  Format format_;
  Strings vertices_;
  std::vector<std::string> times_;
  std::vector<std::string> items_;
};

}  // namespace adit::recurrent
