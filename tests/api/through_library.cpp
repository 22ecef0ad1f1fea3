// Does through the library what the program does, for test_front ends.py. Patterns are printed as Python's lists.
// usage: through-library MINER GRAPH [read:]NAME[=VALUE]...

#include <iomanip>
#include <iostream>

#include "adit/adit.hpp"

namespace {

void print(const std::string& text) { std::cout << std::quoted(text); }
void print(std::integral auto number) { std::cout << number; }
void print(double number) { std::cout << std::setprecision(17) << number; }
void print(const adit::Subgraph::Edge& edge);
void print(const adit::Subgraph::CodeTriple& triple);
void print(const adit::Evolution::Member& member);

template <class T>
void print(const std::optional<T>& value) {
  value ? print(*value) : void(std::cout << "None");
}

template <class T>
void print(const std::vector<T>& list) {
  std::cout << '[';
  for (const T& each : list) print(each), std::cout << ',';
  std::cout << ']';
}

void print_all(const auto&... fields) {
  std::cout << '[';
  ((print(fields), std::cout << ','), ...);
  std::cout << ']';
}

void print(const adit::Subgraph::Edge& e) {
  e.label.empty() ? print_all(e.source, e.target) : print_all(e.source, e.target, e.label);
}
void print(const adit::Subgraph::CodeTriple& triple) { print_all(triple.depth, triple.items, triple.reference); }
void print(const adit::Evolution::Member& member) { print_all(member.vertex, member.items); }

void print_pattern(const std::any& any) {
  if (const auto* p = std::any_cast<adit::Subgraph>(&any)) print_all(p->support, p->vertices, p->edges, p->code);
  if (const auto* p = std::any_cast<adit::CliqueSet>(&any)) print_all(p->labels, p->vertex_count, p->cliques);
  if (const auto* p = std::any_cast<adit::CommunitySet>(&any)) print_all(p->labels, p->vertex_count, p->communities);
  if (const auto* p = std::any_cast<adit::Evolution>(&any)) print_all(p->times, p->support, p->core, p->steps);
  if (const auto* p = std::any_cast<adit::CoEvolution>(&any))
    print_all(p->vertices, p->times, p->trends, p->volume, p->purity, p->gain);
  std::cout << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  adit::Options reading;
  adit::Options mining;
  for (std::string word : std::vector<std::string>(argv + 3, argv + argc)) {
    adit::Options& options = word.starts_with("read:") ? reading : mining;
    if (&options == &reading) word.erase(0, 5);
    const std::size_t equals = word.find('=');
    options.insert_or_assign(word.substr(0, equals),
                             equals == std::string::npos ? adit::OptionValue(true) : word.substr(equals + 1));
  }
  const adit::Callbacks callbacks{.on_note = [](const std::string& text) { std::cerr << "adit: " << text << '\n'; }};
  const adit::RunAccount run =
      adit::mine_by_name(argv[1], *adit::open_graph(argv[2], reading, callbacks), mining, print_pattern, callbacks);
  if (run.forecast) {
    const adit::Forecast::Range& range = run.forecast->patterns;
    std::cout << R"({"patterns":[)" << range.low << ',' << range.best << ',' << range.high.value_or(-1) << "]}";
  }
  if (mining.contains("count")) std::cout << run.patterns << '\n';
  return run.complete ? 0 : 75;
} catch (const adit::InputError& error) {
  std::cerr << "adit: error: " << error.what() << '\n';
  return 2;
} catch (const std::exception& error) {
  std::cerr << "adit: error: " << error.what() << '\n';
  return 1;
}
