#pragma once

#include <memory>

#include "fuzz/subjects/subject.h"
#include "generators/ltac/edit/forms.h"

namespace ltac::fuzz {

/// `subject`, which may be null, kept from each lemma that uses one of `forms`.
std::unique_ptr<Subject> without(gen::Forms forms, std::unique_ptr<Subject> subject);

}  // namespace ltac::fuzz
