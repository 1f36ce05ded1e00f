(* MACH-6: from the share of one step to the length of every message. *)
From Coq Require Import QArith.
From Acref Require Import Machine RoundTrip.

Section Length.
  Context {table : Type} (m : machine table) (invariant : state -> Prop).
  Variables least most : table * nat -> Q.
  Hypothesis is_sound : sound m invariant.
  Hypothesis has_shares : shares m invariant least most.

  Lemma size_step st t s : 0 < width st ->
    let w := whole m (width st) t in
    (size m (step m st (t, s)) == size m st * over (snd (part m w t s)) w)%Q.
  Proof.
    intros W w. unfold size, step. fold w. destruct (part m w t s) as [offset w'].
    destruct (renormalise m _ w') as [x n]. unfold whole in w. set (e := early m _ _) in *.
    cbn [width shifts snd]. pose proof (two_pos e). pose proof (two_pos (bits m + shifts st)).
    assert (0 < w) by (subst w; nia).
    rewrite over_mul by assumption. apply over_eq; [apply two_pos | nia |].
    subst w. rewrite !two_add. ring.
  Qed.

  Lemma size_steps steps : takes m steps -> forall st a b, good m invariant st ->
    (0 <= a -> a <= size m st -> size m st <= b ->
     let last := size m (fold_left (step m) steps st) in
     a * product (map least steps) <= last /\ last <= b * product (map most steps))%Q.
  Proof.
    induction 1 as [|[t s] steps C _ IH]; intros st a b G Z A B; cbn [map product fold_right fold_left].
    - now rewrite !Qmult_1_r.
    - rewrite !Qmult_assoc. pose proof G as (I & _ & W & _).
      destruct (has_shares st t s I C) as (Z' & A' & B').
      apply IH; [now apply good_step | now apply Qmult_le_0_compat | |];
        rewrite size_step by assumption; apply mul_le; eauto using Qle_trans.
  Qed.

  Theorem machine_size : size_within m least most.
  Proof.
    intros steps T. apply size_steps; auto using good_first, Qle_refl.
    apply over_nonneg. destruct (starts _ _ is_sound). cbn. lia.
  Qed.

  Lemma most_nonneg steps : takes m steps -> (0 <= product (map most steps))%Q.
  Proof.
    induction 1 as [|[t s] steps C]; [discriminate|]. apply Qmult_le_0_compat; [|assumption].
    destruct (has_shares _ t s (proj1 (starts _ _ is_sound)) C) as (? & ? & ?).
    eauto using Qle_trans.
  Qed.

  Theorem machine_length : ends_tightly m invariant -> length_within m least most.
  Proof.
    intros tight steps T. destruct (machine_size steps T) as [A B].
    pose proof (good_run _ _ is_sound _ T) as G. specialize (tight _ (proj1 G)). unfold encode.
    set (st := run m steps) in *. destruct (ending m _ _ _) as [v k] eqn:E.
    destruct (ending_fits _ _ is_sound _ _ _ G E) as (l & N & -> & _ & H).
    rewrite digits_length. cbn [snd] in tight. pose proof (two_pos l). split.
    - apply (Qle_trans _ _ _ A), over_le; auto using two_pos. rewrite N, two_add. nia.
    - apply Qle_trans with (size m st).
      + apply over_le; auto using two_pos. rewrite N, two_add.
        assert (two k <= width st) by lia. nia.
      + apply (Qle_trans _ _ _ B). rewrite <- (Qmult_1_l (product _)) at 2.
        apply Qmult_le_compat_r; [|now apply most_nonneg].
        apply (over_le _ _ 1 1); [apply two_pos | lia |].
        destruct (starts _ _ is_sound). cbn [first width shifts]. rewrite Nat.add_0_r. lia.
  Qed.
End Length.
