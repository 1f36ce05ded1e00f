(* The engine `range` (spec/engines/range.md). *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

(* RANGE-2. *)
Definition range_part (w a f n : Z) : Z * Z := let unit := w / n in (unit * a, unit * f).

(* RANGE-1, RANGE-3, RANGE-4. *)
Definition range : machine (list Z) := {|
  bits := 64; first_width := 2 ^ 64 - 1; entries := @length Z; codable := fits (2 ^ 32);
  early := never; part := sliced range_part; renormalise := widen (2 ^ 56) 8; ending := round_up
|}.

Definition range_invariant := between (2 ^ 56) (2 ^ 64 - 1).

Lemma range_sound : sound range range_invariant.
Proof.
  apply plain_sound with (stride := 8%nat); try reflexivity; [cbn; lia | |].
  - intros w t W. eapply sliced_divides; try reflexivity. intros a f n A F N.
    unfold inside. cbn [range_part fst snd]. pose proof (floor_spec w n).
    assert (0 < w / n) by (apply Z.div_str_pos; lia). split; [|intros]; nia.
  - intros. apply round_up_lands. lia.
Qed.

Theorem range_round_trips : round_trips range.
Proof. exact (machine_round_trips _ _ range_sound). Qed.

(* RANGE-6. *)
Definition range_least '(t, s) : Q :=
  let u := 2 ^ 56 / total t in over (frequency t s * u) (total t * (u + 1)).
Definition range_most '(t, s) : Q := over (frequency t s) (total t).

Theorem range_length : length_within range range_least range_most.
Proof.
  apply (machine_length _ _ _ _ range_sound); [|now apply round_up_is_tight].
  intros st t s [W _] C. apply fits_spec in C. rewrite whole_never by reflexivity.
  cbn [range part sliced range_part snd range_least range_most].
  set (n := total t) in *. set (w := width st) in *. set (f := frequency t s) in *.
  assert (U : 0 < 2 ^ 56 / n <= w / n) by (split; [apply Z.div_str_pos | apply Z.div_le_mono]; lia).
  assert (N : 0 < f <= n) by lia. pose proof (floor_spec w n ltac:(lia)) as D. clear C.
  revert U D. generalize (2 ^ 56 / n) (w / n). intros u q U D.
  assert (u * w <= q * (n * (u + 1))) by nia. apply over_between; nia.
Qed.
