#include "cli/sides.h"

#include <algorithm>

#include "cli/terminal.h"

namespace ltac::cli {

std::string print_sides(const std::vector<fuzz::Side>& sides) {
  std::vector<fuzz::Side> camps;
  for (const fuzz::Side& side : sides) {
    auto camp = std::find_if(camps.begin(), camps.end(),
                             [&](const fuzz::Side& other) { return other.text == side.text; });
    if (camp == camps.end()) {
      camps.push_back(side);
    } else {
      camp->name += ", " + side.name;
    }
  }
  std::string out;
  for (const fuzz::Side& camp : camps) out += indent(camp.name + ": " + camp.text, 2);
  return out;
}

}  // namespace ltac::cli
