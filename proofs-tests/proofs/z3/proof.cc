#include "proofs-tests/proofs/z3/proof.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

namespace acref::proofs {
namespace {

constexpr unsigned kSolverSteps = 5'000'000;

Proof* current = nullptr;

// Z3's own strategies give each tactic a time slice, so a busy machine could change their answer.
z3::tactic TacticFor(z3::context& context, Theory theory) {
  const auto tactic = [&](const char* name) { return z3::tactic(context, name); };
  if (theory == Theory::kBits) return tactic("simplify") & tactic("bit-blast") & tactic("sat");
  return tactic(theory == Theory::kLinear ? "smt" : "qfnra-nlsat");
}

// The polynomial solver reasons over the reals first. For each comparison in `formula`, this tells
// it that unequal integers differ by at least 1, which is all that these proofs need of them.
void AddIntegerGaps(const Exact& formula, std::set<unsigned>& seen, z3::solver& solver) {
  if (!seen.insert(formula.id()).second) return;
  if (formula.is_bool() && formula.num_args() == 2 && formula.arg(0).is_int()) {
    const Exact difference = formula.arg(0) - formula.arg(1);
    solver.add(difference <= -1 || difference == 0 || difference >= 1);
  }
  for (unsigned i = 0; i < formula.num_args(); ++i) AddIntegerGaps(formula.arg(i), seen, solver);
}

}  // namespace

Proof::Proof(z3::context& context, Theory theory, std::string fault)
    : theory_(theory),
      fault_(std::move(fault)),
      facts_(context),
      needs_(context),
      hints_(context) {}

Proof::Outcome Proof::Run(z3::context& context, Theory theory, const std::string& fault,
                          const std::function<void(Proof&)>& theorem) {
  Proof proof(context, theory, fault);
  current = &proof;
  for (proof.waiting_ = {{}}; !proof.waiting_.empty();) {
    proof.path_ = proof.waiting_.back();
    proof.waiting_.pop_back();
    proof.branches_ = 0;
    proof.facts_.resize(0);
    proof.needs_.resize(0);
    proof.hints_.resize(0);
    proof.quotients_.clear();
    theorem(proof);
    if (fault.empty()) {
      proof.outcome_.premises = proof.Check(z3::mk_and(proof.hints_), /*keep_model=*/false);
      if (proof.outcome_.premises != z3::sat) break;
    } else if (!proof.outcome_.counterexample.empty()) {
      break;
    }
  }
  current = nullptr;
  return proof.outcome_;
}

Proof& Proof::Current() { return *current; }

void Proof::Claim(const std::string& claim, const Exact& truth) {
  const auto twin = outcome_.twins.find(fault_);
  if (!fault_.empty() && (twin == outcome_.twins.end() || twin->second != claim)) return;
  const z3::check_result result = Check(fault_.empty() ? !truth : !truth && z3::mk_and(hints_));
  if (result == z3::unsat) Assume(truth);
  // A claim must hold on every path.
  z3::check_result& verdict = outcome_.claims.try_emplace(claim, z3::unsat).first->second;
  if (verdict != z3::sat && result != z3::unsat) verdict = result;
}

bool Proof::Branch(const Exact& condition) {
  if (branches_ == path_.size()) {
    const auto may_be = [&](const Exact& truth) {
      return Check(truth, /*keep_model=*/false) != z3::unsat;
    };
    const bool taken = may_be(condition);
    if (taken && may_be(!condition)) waiting_.emplace_back(path_).push_back(false);
    path_.push_back(taken);
  }
  const bool taken = path_[branches_++];
  Assume(taken ? condition : !condition);
  return taken;
}

Exact Proof::Floor(const Exact& above, const Exact& below) {
  const std::pair operands = {above.id(), below.id()};
  if (quotients_.contains(operands)) return quotients_.at(operands);
  Exact quotient(context(), Z3_mk_fresh_const(context(), "quotient", context().int_sort()));
  Assume(
      z3::implies(below >= 1, quotient * below <= above && above + 1 <= quotient * below + below));
  quotients_.emplace(operands, quotient);
  return quotient;
}

void Proof::Lemma(const Exact& truth) {
  if (fault_.empty()) Claim("lemma " + std::to_string(outcome_.claims.size()), truth);
}

void Proof::ProveNeeds() {
  for (const Exact& condition : needs_) Lemma(condition);
}

bool Proof::Twin(const std::string& claim, const std::string& fault) {
  outcome_.twins[fault] = claim;
  return fault == fault_;
}

z3::check_result Proof::Check(const Exact& goal, bool keep_model) {
  z3::solver solver = TacticFor(context(), theory_).mk_solver();
  solver.set("rlimit", kSolverSteps);
  solver.add(z3::mk_and(facts_) && goal);
  std::set<unsigned> seen;
  if (theory_ == Theory::kPolynomial) AddIntegerGaps(goal, seen, solver);
  const z3::check_result result = solver.check();
  if (keep_model && result == z3::sat && outcome_.counterexample.empty())
    outcome_.counterexample = Z3_model_to_string(context(), solver.get_model());
  return result;
}

std::string Objections(Theory theory, Cases cases,
                       const std::function<void(Proof&, int)>& theorem) {
  z3::context context;  // Its own, so that the order of the tests cannot change a search.
  const auto run = [&](int which, const std::string& fault) {
    return Proof::Run(context, theory, fault, [&](Proof& proof) { theorem(proof, which); });
  };
  std::ostringstream objections;
  Proof::Outcome whole;
  for (int which = cases.first; which <= cases.last && objections.view().empty(); ++which) {
    const Proof::Outcome outcome = run(which, "");
    if (outcome.premises != z3::sat)
      objections << "case " << which << ": the premises are " << outcome.premises << "\n";
    for (const auto& [claim, verdict] : outcome.claims) {
      if (verdict == z3::unsat) continue;
      objections << "case " << which << ": \"" << claim << "\" is "
                 << (verdict == z3::sat ? "false:\n" + outcome.counterexample : "unknown") << "\n";
    }
    if (which == cases.broken) whole = outcome;
  }
  if (whole.claims.empty()) objections << "nothing is claimed for the twins' case\n";
  for (const auto& [fault, claim] : whole.twins) {
    if (run(cases.broken, fault).claims[claim] != z3::sat)
      objections << "no counterexample to \"" << claim << "\" when " << fault << "\n";
  }
  for (const auto& stated : whole.claims) {
    const auto breaks_it = [&](const auto& twin) { return twin.second == stated.first; };
    if (!stated.first.starts_with("lemma") && std::ranges::none_of(whole.twins, breaks_it))
      objections << "\"" << stated.first << "\" has no twin\n";
  }
  return objections.str();
}

void Prove(Theory theory, Cases cases, const std::function<void(Proof&, int)>& theorem) {
  const std::string objections = Objections(theory, cases, theorem);
  EXPECT_TRUE(objections.empty()) << objections;
}

void Prove(Theory theory, const std::function<void(Proof&)>& theorem) {
  Prove(theory, {}, [&](Proof& proof, int /*which*/) { theorem(proof); });
}

}  // namespace acref::proofs
