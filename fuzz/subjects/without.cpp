#include "fuzz/subjects/without.h"

namespace ltac::fuzz {
namespace {

class Shielded : public Subject {
 public:
  Shielded(gen::Forms forms, std::unique_ptr<Subject> subject)
      : forms_(std::move(forms)), subject_(std::move(subject)) {}

  std::string name() const override { return subject_->name(); }
  bool claims(Profile profile) const override { return subject_->claims(profile); }
  void restart() override { subject_->restart(); }
  bool is_pure() const override { return subject_->is_pure(); }

  std::vector<Reply> ask(Span<Lemma> lemmas) override {
    std::vector<Reply> replies;
    std::vector<Lemma> asked;
    std::vector<std::size_t> places;
    for (const Lemma& lemma : lemmas) {
      std::optional<Reply> refused = refusal(lemma);
      if (!refused) {
        asked.push_back(lemma);
        places.push_back(replies.size());
      }
      replies.push_back(refused.value_or(Reply()));
    }
    std::vector<Reply> own = subject_->ask(asked);
    for (std::size_t i = 0; i < own.size(); ++i) replies[places[i]] = std::move(own[i]);
    return replies;
  }

  Reply ask_after(Span<std::string> earlier, const Lemma& lemma) override {
    std::optional<Reply> refused = refusal(lemma);
    return refused ? *refused : subject_->ask_after(earlier, lemma);
  }

 private:
  std::optional<Reply> refusal(const Lemma& lemma) const {
    std::string_view form = gen::first_of(forms_, lemma);
    if (form.empty()) return std::nullopt;
    return not_asked("`" + std::string(form) + "` is left out");
  }

  gen::Forms forms_;
  std::unique_ptr<Subject> subject_;
};

}  // namespace

std::unique_ptr<Subject> without(gen::Forms forms, std::unique_ptr<Subject> subject) {
  if (forms.empty() || subject == nullptr) return subject;
  return std::make_unique<Shielded>(std::move(forms), std::move(subject));
}

}  // namespace ltac::fuzz
