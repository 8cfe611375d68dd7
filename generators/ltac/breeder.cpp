#include "generators/ltac/breeder.h"

namespace ltac::gen {
namespace {

const Engine& guiding_engine(Profile profile) {
  bool in_default = includes(widest_profile(kDefaultDialect), profile);
  return *engines_of(in_default ? kDefaultDialect : kNewestDialect).front();
}

}  // namespace

LemmaBreeder::LemmaBreeder(Profile profile, Dialect dialect)
    : Novelty(guiding_engine(profile)), profile_(profile), dialect_(dialect) {}

}  // namespace ltac::gen
