(* The engine `wnc` (spec/engines/wnc.md), at any register width. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

(* WNC-2. *)
Definition wnc_part (w a f n : Z) : Z * Z := (w * a / n, w * (a + f) / n - w * a / n).

(* WNC-3: what the first row that applies subtracts. q is a quarter. *)
Definition row (q L w : Z) : option Z :=
  let H := L + w - 1 in
  if H <? 2 * q then Some 0
  else if 2 * q <=? L then Some (2 * q)
  else if (q <=? L) && (H <? 3 * q) then Some q
  else None.

Fixpoint zoom (fuel : nat) (q L w : Z) : Z * nat :=
  match fuel, row q L w with
  | S fuel, Some amount => let '(L, n) := zoom fuel q (2 * (L - amount)) (2 * w) in (L, S n)
  | _, _ => (L, O)
  end.

(* WNC-1, WNC-4. *)
Definition wnc (b : nat) : machine (list Z) := let q := two (b - 2) in {|
  bits := b; first_width := two b; entries := @length Z; codable := fits q;
  early := never; part := sliced wnc_part; renormalise := zoom b q;
  ending := fun l L _ => ((l + (if L <? q then q else 2 * q) - L) / q, (b - 2)%nat)
|}.

(* WNC-1, and what makes the quotient of WNC-4 whole. *)
Definition settled (q l L w : Z) : Prop :=
  0 <= L < 2 * q /\ 2 * q < L + w <= 4 * q /\ (L < q \/ 3 * q < L + w) /\ (q | l - L).

Definition wnc_invariant (b : nat) (st : state) :=
  settled (two (b - 2)) (low st) (window st) (width st).

Lemma zoom_settles q fuel : forall l L w,
  0 <= L -> 0 < w -> L + w <= 4 * q -> (q | l - L) -> 4 * q <= two fuel * w ->
  let '(L', n) := zoom fuel q L w in settled q (two n * l) L' (two n * w).
Proof.
  induction fuel as [|fuel IH]; intros l L w A W T D F; cbn [zoom].
  - rewrite two_0, !Z.mul_1_l in *. repeat split; auto; lia.
  - destruct (row q L w) as [amount|] eqn:R; unfold row in R.
    + assert (0 <= L - amount /\ L - amount + w <= 2 * q /\ (q | amount)) as (A' & T' & D').
      { destruct (_ && _) eqn:?, (2 * q <=? L) eqn:?, (L + w - 1 <? 2 * q) eqn:?; try discriminate;
          apply (f_equal (fun x => match x with Some y => y | None => 0 end)) in R; subst amount;
          repeat split; try lia; auto using Z.divide_0_r, Z.divide_refl, Z.divide_factor_r. }
      specialize (IH (2 * l) (2 * (L - amount)) (2 * w)). destruct (zoom _ _ _ _) as [L' n].
      rewrite two_S in *. rewrite (Z.mul_comm 2 (two n)), <- !Z.mul_assoc. apply IH; try lia.
      destruct D as [i D], D' as [j D']. exists (2 * (i + j)). lia.
    + rewrite two_0, !Z.mul_1_l.
      destruct (_ && _) eqn:?, (2 * q <=? L) eqn:?, (L + w - 1 <? 2 * q) eqn:?; try discriminate.
      repeat split; auto; lia.
Qed.

Lemma wnc_width w a f n : 0 < n -> w * f / n <= snd (wnc_part w a f n) <= w * f / n + 1.
Proof.
  intro N. cbn [wnc_part snd]. pose proof (floor_spec (w * a) n N).
  pose proof (floor_spec (w * f) n N). pose proof (floor_spec (w * (a + f)) n N). nia.
Qed.

Lemma wnc_divides b w t : two (b - 2) <= w -> divides (wnc b) w t.
Proof.
  intro W. eapply sliced_divides; try reflexivity. intros a f n A F N.
  pose proof (wnc_width w a f n). assert (0 < w * f / n) by (apply Z.div_str_pos; nia).
  assert (0 <= w * a / n) by (apply Z.div_pos; nia).
  assert (w * (a + f) / n <= w) by (apply Z.div_le_upper_bound; nia).
  unfold inside. cbn [wnc_part fst snd] in *. split; [lia|]. intros c g C _ _.
  rewrite Zplus_minus. apply Z.div_le_mono; nia.
Qed.

Lemma wnc_sound b : (2 <= b)%nat -> sound (wnc b) (wnc_invariant b).
Proof.
  intro B. pose proof (two_pos (b - 2)) as Q.
  assert (E : two b = 4 * two (b - 2)) by (change 4 with (two 2); rewrite <- two_add; f_equal; lia).
  unfold wnc_invariant. split.
  - cbn [first wnc first_width bits low window width]. repeat split; try lia. apply Z.divide_0_r.
  - intros st t I. rewrite whole_never by reflexivity. apply wnc_divides. unfold settled in I. lia.
  - intros st t s (L & H & O & D) C. unfold step. rewrite whole_never by reflexivity.
    destruct (wnc_divides b (width st) t ltac:(lia) s C) as (_ & P & _).
    destruct (part _ _ t s) as [offset w]. unfold inside in P. cbn [fst snd] in P.
    cbn [wnc renormalise early]. unfold never. rewrite two_0, Z.mul_1_l.
    pose proof (zoom_settles (two (b - 2)) b (offset + low st) (window st + offset) w) as S.
    destruct (zoom _ _ _ _). apply S; try nia. destruct D as [i D]. exists i. lia.
  - intros st (L & H & O & [i D]). cbn [wnc ending]. set (q := two (b - 2)) in *.
    destruct (Z.ltb_spec (window st) q);
      [replace (_ - window st) with ((i + 1) * q) by lia |
       replace (_ - window st) with ((i + 2) * q) by lia]; rewrite Z.div_mul; lia.
Qed.

Theorem wnc_round_trips b : (2 <= b)%nat -> round_trips (wnc b).
Proof. intro B. exact (machine_round_trips _ _ (wnc_sound b B)). Qed.

(* WNC-6. *)
Definition wnc_least b '(t, s) : Q :=
  let k := two (b - 2) * frequency t s / total t in over (frequency t s * k) (total t * (k + 1)).
Definition wnc_most b '(t, s) : Q :=
  let k := two (b - 2) * frequency t s / total t in over (frequency t s * (k + 1)) (total t * k).

Theorem wnc_length b : (2 <= b)%nat -> length_within (wnc b) (wnc_least b) (wnc_most b).
Proof.
  intro B. apply (machine_length _ _ _ _ (wnc_sound b B)); unfold wnc_invariant, settled.
  2: intros st I; cbn [wnc ending snd]; lia.
  intros st t s I C. apply fits_spec in C. rewrite whole_never by reflexivity.
  cbn [wnc part wnc_least wnc_most]. unfold sliced. set (q := two (b - 2)) in *.
  set (n := total t) in *. set (w := width st) in *. set (f := frequency t s) in *.
  assert (N : 0 < f <= n /\ n <= q <= w) by lia. clear I C.
  assert (K : 0 < q * f / n <= w * f / n)
    by (split; [apply Z.div_str_pos | apply Z.div_le_mono]; nia).
  pose proof (floor_spec (w * f) n ltac:(lia)) as D.
  pose proof (wnc_width w (start t s) f n ltac:(lia)) as W.
  revert K D W. generalize (q * f / n) (w * f / n) (snd (wnc_part w (start t s) f n)).
  intros k y x K D W. assert (k * (y + 1) <= x * (k + 1) /\ x * k <= y * (k + 1)) as [X Y] by nia.
  apply (Z.mul_le_mono_nonneg_l _ _ n) in X, Y; try lia.
  assert (k * (w * f) <= k * (n * y + n)) by (apply Z.mul_le_mono_nonneg_l; lia).
  assert ((k + 1) * (n * y) <= (k + 1) * (w * f)) by (apply Z.mul_le_mono_nonneg_l; lia).
  apply over_between; try lia; clear - N K; nia.
Qed.
