#include "oracle/logic/kernel/signature.h"

#include <algorithm>
#include <string>

namespace ltac {
namespace {

// The names that Coq loads by itself: families by their first or last letters, then the others.
constexpr std::string_view kLibraryPrefixes[] = {
    "eq_ex",       "eq_sig",  "rew_", "sig",     "ex_",          "ex2",       "proj",    "CompSpec",
    "CompareSpec", "CompOpp", "Acc",  "Fix",     "well_founded", "eq_trans_", "eq_true", "BoolSpec",
    "f_equal",     "inhabit", "sum",  "eq_sym_", "identity",     "prodT"};
constexpr std::string_view kLibrarySuffixes[] = {"_ind", "_rec", "_rect", "_sind"};
constexpr std::string_view kLibraryNames =
    " Choice Choice2 CompEq CompEqT CompGt CompGtT CompLt CompLtT Empty_set Eq Exc Gt ID IDProp"
    " IsSucc Lt O_S absurd_set all and_cancel_l and_cancel_r and_iff_compat_l and_iff_compat_r"
    " andb_prop andb_true_intro bool_choice comparison comparison_eq_stable curry decide_left"
    " decide_right dependent_choice eq_id_comm_l eq_id_comm_r eq_ind_r eq_rec_r eq_rect_r"
    " eq_refl_map_distr eq_sind_r eq_stepl error except exist exist2 existT existT2"
    " exists_inhabited exists_to_inhabited_sig forall_exists_coincide_unique_domain"
    " forall_exists_unique_domain_coincide gen id idProp iff_and iff_refl iff_stepl iff_sym"
    " iff_to_and iff_trans imp_iff_compat_l imp_iff_compat_r implb injective_projections inleft"
    " inright inst is_eq_true is_true le_0_n le_S_n le_n_S le_pred left map_subst map_subst_map"
    " max_l max_r min_l min_r mult_n_O mult_n_Sm n_Sn nat_case nat_rect_plus nat_rect_succ_r"
    " neg_false notT not_eq_S not_eq_sym not_iff_compat option_map or_cancel_l or_cancel_r"
    " or_iff_compat_l or_iff_compat_r pair_equal_spec plus_O_n plus_Sn_m plus_n_O plus_n_Sm"
    " pred_Sn prod_curry_subdef prod_of_sigT prod_sigT_prod prod_uncurry_subdef right"
    " subrelation surjective_pairing uncurry unique unique_existence uniqueness value xorb SProp"
    " sym_eq sym_equal trans_eq trans_equal sym_not_eq max min prod_curry prod_uncurry eq_rect"
    " eq_rec fstT sndT pairT mult_0_r_reverse mult_succ_r_reverse plus_0_r_reverse"
    " plus_succ_r_reverse not_identity_sym refl_id sym_id sym_not_equal sym_not_id trans_id ";

/// Such as `H2`, `Hn'`, `IHl` or `x0`. No library has these, so they are unbound in any file.
bool looks_local(std::string_view text) {
  bool is_letter = text.find_first_not_of("0123456789'", 1) == std::string_view::npos;
  return text.starts_with('H') || text.starts_with("IH") || (is_letter && text[0] >= 'a');
}

}  // namespace

const Global* find_global(const Signature& signature, Name name) {
  if (const Global* global = signature.find(name)) return global;
  std::string text = name.text();
  std::size_t dot = text.rfind('.');
  if (dot == std::string::npos) return nullptr;
  std::string_view module = std::string_view(text).substr(0, dot);
  Name base(text.substr(dot + 1));
  for (const Signature* where : {&prelude(), &signature}) {
    const Global* global = where->find(base);
    if (global == nullptr) continue;
    if (module.substr(module.rfind('.') + 1) == module_of(*global)) return global;
  }
  return nullptr;
}

bool may_be_in_library(const Signature& signature, Name name) {
  std::string text = name.text();
  if (text.find('.') != std::string::npos) return true;
  if (text.find("_subproof") != std::string::npos) return true;
  if (looks_local(text) && signature.infers_more.empty()) return false;
  return !signature.open_ended.empty() ||
         std::any_of(std::begin(kLibraryPrefixes), std::end(kLibraryPrefixes),
                     [&](std::string_view prefix) { return text.starts_with(prefix); }) ||
         std::any_of(std::begin(kLibrarySuffixes), std::end(kLibrarySuffixes),
                     [&](std::string_view suffix) { return text.ends_with(suffix); }) ||
         kLibraryNames.find(' ' + text + ' ') != std::string_view::npos;
}

Global* add_global(Arena& arena, Signature& signature, const Global& global) {
  auto* added = arena.make<Global>(global);
  added->module = signature.module;
  added->serial = ++signature.count;
  added->term = make_global(arena, added, mix(hash_text(global.name.text()), added->serial));
  signature.globals = signature.globals.with(arena, global.name, added);
  if (signature.section != nullptr) {
    auto* section = arena.make<Section>(*signature.section);
    section->declared = arena.make<Declared>(added, section->declared);
    signature.section = section;
  }
  return added;
}

}  // namespace ltac
