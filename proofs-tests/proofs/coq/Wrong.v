(* Wrong machines. Each differs from `range` in one rule, has a message that it gets wrong, and so
   cannot meet the one-step conditions with any invariant at all. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Range.

Definition like_range (rule : Z -> Z -> Z -> Z -> Z * Z) (flush : Z -> Z -> Z -> Z * nat) := {|
  bits := bits range; first_width := first_width range; entries := entries range;
  codable := codable range; early := early range; part := sliced rule;
  renormalise := renormalise range; ending := flush
|}.

Definition refuted {table} (m : machine table) : Prop :=
  ~ round_trips m /\ forall invariant, ~ sound m invariant.

Lemma refute {table} (m : machine table) steps tail : takes m steps ->
  decode m (map fst steps) (encode m steps ++ tail) <> Some (map snd steps) -> refuted m.
Proof.
  intros T D. assert (N : ~ round_trips m) by (intro R; now apply D, R).
  split; [assumption|]. intros invariant S. apply N, (machine_round_trips _ _ S).
Qed.

(* Each part is 1 too wide. That shows only when the code stays at the very start of a part. *)
Definition overlapping :=
  like_range (fun w a f n => let '(offset, w') := range_part w a f n in (offset, w' + 1)) round_up.

Theorem parts_that_overlap_are_wrong : refuted overlapping.
Proof.
  apply (refute _ (([1; 2], 1%nat) :: repeat ([1; 2 ^ 32 - 1], 0%nat) 3) []).
  - repeat constructor.
  - vm_compute. discriminate.
Qed.

(* MACH-4 with k one higher, which writes one bit less. *)
Definition short_flush :=
  like_range range_part (fun l _ w => let k := Z.to_nat (Z.log2 w) in (div_up l (two k), k)).

Theorem a_flush_one_bit_short_is_wrong : refuted short_flush.
Proof.
  apply (refute _ [([1; 1; 1], 1%nat)] [true; true]).
  - repeat constructor.
  - vm_compute. discriminate.
Qed.

(* MACH-4 with one bit more than it needs, which the bound of MACH-6 does not allow. *)
Definition long_flush :=
  like_range range_part (fun l _ w => let k := Z.to_nat (Z.log2 w - 2) in (div_up l (two k), k)).

Theorem a_flush_one_bit_long_breaks_the_bound : ~ length_within long_flush range_least range_most.
Proof. intro H. destruct (H [] (Forall_nil _)) as [A _]. now apply A. Qed.
