// A fragment as a chemist's toolkit takes it. Atoms go by number, which fits aromatic ones too.
#include <fmt/format.h>

#include <functional>
#include <map>

#include "adit/base/text.hpp"
#include "adit/match/canonical_text.hpp"
#include "adit/options/option.hpp"

namespace adit::match {
namespace {

constexpr std::string_view kElements =
    " H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb"
    " Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au"
    " Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv"
    " Ts Og ";

/// Its atomic number, or zero. The item is a symbol, perhaps as the value of a column.
int element_of(std::string_view item) {
  const std::string_view symbol = item.substr(item.find('=') + 1);
  if (symbol.empty() || symbol.size() > 2 || symbol.find(' ') != std::string_view::npos) return 0;
  const std::size_t place = kElements.find(fmt::format(" {} ", symbol));
  return place == std::string_view::npos ? 0
                                         : 1 + static_cast<int>(std::ranges::count(kElements.substr(0, place), ' '));
}

/// Empty if it is neither an element nor a charge.
std::string atom_part(std::string_view item) {
  if (const int element = element_of(item); element > 0) return fmt::format("#{}", element);
  const std::string_view charge = item.starts_with("charge=") ? item.substr(7) : "";
  const bool is_whole = charge.size() == 2 && (charge[0] == '+' || charge[0] == '-') && std::isdigit(charge[1]) != 0;
  return is_whole ? std::string(charge) : item.empty() ? "*" : "";
}

/// Zero if it is no bond.
char bond_of(const Spelling::Word& label) {
  static const std::map<std::string_view, char> kBonds{
      {"single", '-'}, {"double", '='}, {"triple", '#'}, {"aromatic", ':'}};
  const auto found = kBonds.find(label.name);
  return label.text.empty() ? '~' : found != kBonds.end() ? found->second : '\0';
}

}  // namespace

bool is_molecular(const Graph& graph) {
  bool has_bonds = false;
  for (LabelId label = 0; label < graph.label_names.size(); ++label) {
    if (graph.label_names[label].empty()) continue;
    if (has_bonds = true; bond_of({std::string(graph.label_names[label]), "a label"}) == '\0') return false;
  }
  std::set<int> elements;
  for (ItemId item = 0; item < graph.item_names.size(); ++item) {
    if (!has_bonds && atom_part(graph.item_names[item]).empty()) return false;
    elements.insert(element_of(graph.item_names[item]));
  }
  // Classes may be called B and C too, but seldom O or N as well.
  return !graph.directed && (has_bonds ? elements.upper_bound(0) != elements.end()
                                       : elements.contains(6) && (elements.contains(7) || elements.contains(8)));
}

void require_molecules(const Graph& graph) {
  bool has_element = false;
  for (ItemId item = 0; item < graph.item_names.size(); ++item) has_element |= element_of(graph.item_names[item]) > 0;
  if (!has_element)
    throw BadOption("smarts", {"needs items such as C and Cl", "name coded ones with `item-names`"_msg});
  if (graph.directed) throw BadOption("smarts", {"needs an undirected graph", "add `undirected`"_msg});
  for (LabelId label = 0; label < graph.label_names.size(); ++label) {
    if (graph.label_names[label].empty() || bond_of({std::string(graph.label_names[label]), "a label"}) != '\0')
      continue;
    throw BadOption("smarts", {"knows no bond " + excerpt(graph.label_names[label]),
                               "name the labels single, double, triple and aromatic with `item-names`"_msg});
  }
}

std::optional<std::string> CanonicalText::smarts(const Spelling& spelling) const {
  bool is_chemical = !ranked_.directed || ranked_.edges.empty();
  // A first walk finds the edges of the tree. The others close rings.
  std::vector<std::uint32_t> arrivals(names_.size(), kNoNode);
  const std::function<void(Node)> span_from = [&](Node node) {
    for (const Exit& exit : exits_of(node)) {
      is_chemical &=
          bond_of(spelling.labels[exit.label]) != '\0' && std::ranges::count(exits_of(node), exit.to, &Exit::to) == 1;
      if (exit.to != named_[0] && arrivals[exit.to] == kNoNode) arrivals[exit.to] = exit.edge, span_from(exit.to);
    }
  };
  span_from(named_[0]);

  std::string text;
  std::vector<std::uint32_t> open_rings;
  const std::function<void(Node)> write = [&](Node node) {
    std::string atom;
    for (const Holding& held : items_of(node)) {
      const std::string part = atom_part(spelling.items[held.item].name);
      is_chemical &= !part.empty();
      (atom += atom.empty() ? "" : ";") += part;
    }
    text += '[' + atom + ']';
    std::vector<Exit> branches;
    std::vector<std::size_t> closed;
    for (const Exit& exit : exits_of(node)) {
      if (arrivals[exit.to] == exit.edge) branches.push_back(exit);
      if (arrivals[exit.to] == exit.edge || arrivals[node] == exit.edge) continue;
      auto ring = std::ranges::find(open_rings, exit.edge);
      const bool closes = ring != open_rings.end();
      if (!closes && (ring = std::ranges::find(open_rings, kNoNode)) == open_rings.end())
        ring = open_rings.insert(ring, kNoNode);
      *ring = exit.edge;
      const auto number = static_cast<std::size_t>(ring - open_rings.begin()) + 1;
      if (closes) closed.push_back(number - 1);
      is_chemical &= number < 100;
      text += fmt::format("{}{}{}", bond_of(spelling.labels[exit.label]), number < 10 ? "" : "%", number);
    }
    for (const std::size_t ring : closed) open_rings[ring] = kNoNode;
    for (const Exit& exit : branches) {
      const bool is_aside = &exit != &branches.back();
      text.append(is_aside ? 1 : 0, '(') += bond_of(spelling.labels[exit.label]);
      write(exit.to);
      text.append(is_aside ? 1 : 0, ')');
    }
  };
  write(named_[0]);
  return is_chemical ? std::optional(text) : std::nullopt;
}

}  // namespace adit::match
