#include "cli/sides.h"

#include "cli/terminal.h"

namespace ltac::cli {

std::string print_sides(const std::vector<fuzz::Side>& sides) {
  std::string out;
  for (const fuzz::Side& camp : fuzz::distinct_sides(sides))
    out += indent(camp.name + ": " + camp.text, 2);
  return out;
}

}  // namespace ltac::cli
