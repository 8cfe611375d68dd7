#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {
namespace {

class EngineSubject : public Subject {
 public:
  EngineSubject(const Engine& engine, Fuel fuel) : engine_(engine), fuel_(fuel) {}

  std::string name() const override { return std::string(engine_.name); }

  bool is_pure() const override { return true; }

  bool claims(Profile profile) const override {
    return includes(widest_profile(engine_.dialect), profile);
  }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    std::vector<Reply> replies;
    replies.reserve(lemmas.size());
    for (const Lemma& lemma : lemmas) {
      arena_.reset();
      replies.push_back({answer_of(lemma, run_lemma(arena_, engine_, lemma, {.fuel = fuel_}))});
    }
    return replies;
  }

 private:
  const Engine& engine_;
  Fuel fuel_;
  Arena arena_;
};

}  // namespace

std::unique_ptr<Subject> engine_subject(const Engine& engine, Fuel fuel) {
  return std::make_unique<EngineSubject>(engine, fuel);
}

}  // namespace ltac::fuzz
