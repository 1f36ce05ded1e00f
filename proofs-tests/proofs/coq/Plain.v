(* What most engines share. They shift while the width is below some least value, so their only
   invariant is the width's range, and their parts come from slices or from one split. *)
From Coq Require Import QArith.
From Coq Require Lqa.
From Acref Require Export Machine Tables.

(* While w < least, shift `stride` times. *)
Fixpoint shifts_until (fuel : nat) (least : Z) (stride : nat) (w : Z) : nat :=
  match fuel with
  | O => O
  | S fuel => if w <? least then stride + shifts_until fuel least stride (two stride * w) else O
  end.

Definition widen (least : Z) (stride : nat) (_ w : Z) : Z * nat :=
  (0, shifts_until (Z.to_nat (Z.log2_up least)) least stride w).

(* The fuel never runs out. *)
Lemma widen_spec least most stride x w : (0 < stride)%nat -> 0 < least ->
  two stride * (least - 1) <= most -> 0 < w <= most ->
  least <= two (snd (widen least stride x w)) * w <= most.
Proof.
  intros S L M W. cbn [widen snd].
  assert (F : least <= two (Z.to_nat (Z.log2_up least)) * w).
  { rewrite two_Z by apply Z.log2_up_nonneg. pose proof (Z.log2_log2_up_spec least L). nia. }
  assert (2 <= two stride) by now apply (two_le 1).
  revert w W F. induction (Z.to_nat _) as [|fuel IH]; intros w W F; cbn [shifts_until].
  - rewrite two_0 in *. lia.
  - destruct (Z.ltb_spec w least); [|rewrite two_0; lia].
    rewrite two_S in F. pose proof (two_pos fuel). assert (2 * w <= two stride * w) by nia.
    rewrite two_add. specialize (IH (two stride * w)). lapply IH; [intro IH'; lapply IH'|]; nia.
Qed.

Definition between (least most : Z) (st : state) : Prop := least <= width st <= most.

Definition never {table : Type} (_ : Z) (_ : table) : nat := O.

Lemma whole_never {table} (m : machine table) w t : early m = never -> whole m w t = w.
Proof. intro E. unfold whole. rewrite E. apply Z.mul_1_l. Qed.

Definition lands (l w : Z) (e : Z * nat) : Prop :=
  l <= two (snd e) * fst e /\ two (snd e) * (fst e + 1) <= l + w.

Lemma plain_sound {table} (m : machine table) least most stride :
  early m = never -> renormalise m = widen least stride ->
  (0 < stride)%nat /\ 0 < least <= first_width m /\ first_width m <= most /\
    first_width m <= two (bits m) /\ two stride * (least - 1) <= most ->
  (forall w t, least <= w <= most -> divides m w t) ->
  (forall l x w, least <= w <= most -> lands l w (ending m l x w)) ->
  sound m (between least most).
Proof.
  intros E R N D F. unfold between. split.
  - cbn. lia.
  - intros. rewrite whole_never; auto.
  - intros st t s I C. unfold step. rewrite whole_never, R by assumption.
    destruct (D _ t I s C) as (_ & P & _). destruct (part m _ t s) as [offset w].
    unfold inside in P. cbn [fst snd] in P. apply (widen_spec least most stride 0 w); lia.
  - intros st I. specialize (F (low st) (window st) _ I). now destruct (ending m _ _ _).
Qed.

(* MACH-4. *)
Definition round_up (l _ w : Z) : Z * nat :=
  let k := Z.to_nat (Z.log2 w - 1) in (div_up l (two k), k).

Lemma two_cells w : 2 <= w ->
  2 * two (Z.to_nat (Z.log2 w - 1)) <= w < 4 * two (Z.to_nat (Z.log2 w - 1)).
Proof.
  intro W. assert (1 <= Z.log2 w) by (apply Z.log2_le_pow2; lia).
  pose proof (Z.log2_spec w) as S. rewrite two_Z by lia.
  replace (Z.log2 w) with (Z.succ (Z.log2 w - 1)) in S by lia. rewrite !Z.pow_succ_r in S; lia.
Qed.

Lemma round_up_lands l x w : 2 <= w -> lands l w (round_up l x w).
Proof.
  intro W. pose proof (two_cells w W). unfold lands. cbn [round_up fst snd].
  set (k := Z.to_nat _) in *. pose proof (div_up_spec l _ (two_pos k)). lia.
Qed.

Lemma round_up_is_tight {table} (m : machine table) least most :
  ending m = round_up -> 2 <= least -> ends_tightly m (between least most).
Proof.
  intros E L st [I _]. rewrite E. pose proof (two_cells (width st)). cbn [round_up snd]. lia.
Qed.

(* The ending that writes all of low. *)
Definition all_of_low (l _ _ : Z) : Z * nat := (l, O).

Lemma all_of_low_lands l x w : 0 < w -> lands l w (all_of_low l x w).
Proof. unfold lands. cbn [all_of_low fst snd]. rewrite two_0. lia. Qed.

(* An engine whose part depends on the width and the slice. *)
Definition sliced (rule : Z -> Z -> Z -> Z -> Z * Z) (w : Z) (t : list Z) (s : nat) : Z * Z :=
  rule w (start t s) (frequency t s) (total t).

Lemma sliced_divides (m : machine (list Z)) largest rule w t :
  entries m = @length Z -> codable m = fits largest -> part m = sliced rule ->
  (forall a f n, 0 <= a -> 0 < f -> a + f <= n <= largest ->
     inside w (rule w a f n) /\
     forall b g, a + f <= b -> 0 < g -> b + g <= n ->
       fst (rule w a f n) + snd (rule w a f n) <= fst (rule w b g n)) ->
  divides m w t.
Proof.
  intros E C P H s. rewrite E, C, P. intro F. apply fits_spec in F as (S & N & A & F & T).
  destruct (H _ _ _ A F T) as [I O]. repeat (split; [assumption|]).
  intros later L G. apply fits_spec in G. left. apply O; [now apply slices_rise | lia | lia].
Qed.

(* A decision: the lower part is [0, split), and the upper part is the rest. *)
Definition side (w split : Z) (upper : bool) : Z * Z :=
  if upper then (split, w - split) else (0, split).

Definition is_one (s : nat) : bool := (s =? 1)%nat.

Lemma binary_divides {table} (m : machine table) w t split flipped :
  (forall s, codable m t s = true ->
     (s < 2 <= entries m t)%nat /\ 0 < split < w /\
     part m w t s = side w split (xorb flipped (is_one s))) ->
  divides m w t.
Proof.
  intros H s C. destruct (H s C) as (S & P & ->). split; [lia|]. split.
  - unfold inside. destruct (xorb _ _); cbn [side fst snd]; lia.
  - intros later L C'. destruct (H _ C') as (S' & _ & ->).
    replace s with 0%nat by lia. replace later with 1%nat by lia.
    unfold apart. destruct flipped; cbn; lia.
Qed.

(* The two shares of a decision. The lower part has from a to b, and the upper has the rest. *)
Definition least_of (upper : bool) (a b : Q) : Q := if upper then (1 - b)%Q else a.
Definition most_of (upper : bool) (a b : Q) : Q := if upper then (1 - a)%Q else b.

Lemma side_shares w split upper a b : 0 < w ->
  (0 <= a /\ a <= over split w /\ over split w <= b)%Q -> (b <= 1)%Q ->
  let share := over (snd (side w split upper)) w in
  (0 <= least_of upper a b /\ least_of upper a b <= share /\ share <= most_of upper a b)%Q.
Proof.
  intros W H B. destruct upper; [|exact H]. cbn [side snd least_of most_of].
  pose proof (over_rest split w W). Lqa.lra.
Qed.
