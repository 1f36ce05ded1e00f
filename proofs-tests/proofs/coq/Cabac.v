(* The engine `cabac` (spec/engines/cabac.md). *)
From Coq Require Import QArith Qminmax Lqa Lia.
From Acref Require Import Plain RoundTrip Length.

Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

(* A context's step has its state's four widths (CABAC-2), and its more probable decision. *)
Inductive bin := Context (a b c d : Z) (mps : bool) | Bypass | Terminate.

(* CABAC-3 to CABAC-5: the upper part's width. A bypass bin has shifted already. *)
Definition upper_width (w : Z) (t : bin) : Z :=
  match t with
  | Context a b c d _ => nth (Z.to_nat ((w / 64) mod 4)) [a; b; c; d] 0
  | Bypass => w / 2
  | Terminate => 2
  end.

Definition flipped (t : bin) : bool := match t with Context _ _ _ _ mps => mps | _ => false end.

Definition usable (t : bin) : bool :=
  match t with
  | Context a b c d _ => forallb (fun x => (0 <? x) && (x <? 256)) [a; b; c; d]
  | _ => true
  end.

(* CABAC-1. The ending is that of CABAC-7: the terminating 1, and then the stop bit. *)
Definition cabac : machine bin := {|
  bits := 9; first_width := 510; entries := fun _ => 2%nat;
  codable := fun t s => usable t && (s <? 2)%nat;
  early := fun _ t => match t with Bypass => 1%nat | _ => O end;
  part := fun w t s => side w (w - upper_width w t) (xorb (flipped t) (is_one s));
  renormalise := widen 256 1; ending := fun l _ w => (2 * ((l + w - 2) / 2) + 1, O)
|}.

Lemma cabac_whole w t : whole cabac w t = match t with Bypass => 2 * w | _ => w end.
Proof. destruct t; try apply Z.mul_1_l. reflexivity. Qed.

Lemma four_widths w : 256 <= w <= 510 -> let q := Z.to_nat ((w / 64) mod 4) in
  (q = 0%nat /\ w < 320) \/ (q = 1%nat /\ 320 <= w < 384) \/
  (q = 2%nat /\ 384 <= w < 448) \/ (q = 3%nat /\ 448 <= w).
Proof. intros W q. subst q. lia. Qed.

Lemma cabac_split w t : 256 <= w <= 510 -> usable t = true ->
  let w := whole cabac w t in 0 < upper_width w t <= 510 /\ 0 < w - upper_width w t <= 510.
Proof.
  intros W U. rewrite cabac_whole. destruct t; cbn [upper_width usable forallb] in *; try lia.
  destruct (four_widths w W) as [[-> _]|[[-> _]|[[-> _]|[-> _]]]]; cbn [nth]; lia.
Qed.

Lemma cabac_sound : sound cabac (between 256 510).
Proof.
  unfold between. split.
  - cbn. lia.
  - intros st t W. eapply binary_divides. intros s [U S%Nat.ltb_lt]%andb_prop.
    split; [cbn; lia|]. split; [|reflexivity]. destruct (cabac_split _ t W U). lia.
  - intros st t s W [U _]%andb_prop. destruct (cabac_split _ t W U). unfold step.
    cbn [part cabac renormalise]. fold cabac.
    destruct (xorb _ _); apply (widen_spec 256 510 1 0); change (two 1) with 2; lia.
  - intros st W. cbn [cabac ending]. rewrite two_0. lia.
Qed.

Theorem cabac_round_trips : round_trips cabac.
Proof. exact (machine_round_trips _ _ cabac_sound). Qed.

(* CABAC-7: a decoder that goes on to the terminating bin finds a 1. *)
Theorem cabac_terminates steps tail : takes cabac steps ->
  decode cabac (map fst steps ++ [Terminate]) (encode cabac steps ++ tail) =
  Some (map snd steps ++ [1%nat]).
Proof.
  intro T. pose proof (any_stream_in_the_interval_decodes _ _ cabac_sound
                         (steps ++ [(Terminate, 1%nat)])) as D.
  rewrite !map_app in D. apply D; clear D; [apply Forall_app; split; [|constructor]; easy|].
  unfold encode, run. rewrite fold_left_app. fold (run cabac steps).
  pose proof (good_run _ _ cabac_sound _ T) as G. set (st := run cabac steps) in *.
  destruct (ending_fits _ _ cabac_sound _ _ _ G eq_refl) as (l & N & -> & V & _).
  cbn [fold_left]. unfold step. rewrite cabac_whole.
  cbn [cabac part early renormalise upper_width flipped is_one Nat.eqb xorb side].
  replace (width st - (width st - 2)) with 2 by lia. change (widen 256 1 _ 2) with (0, 7%nat).
  unfold within. cbn [low width shifts]. replace (_ + (0 + 7 + _))%nat with (l + 7)%nat by lia.
  rewrite prefix_digits by assumption. pose proof (prefix_bound 7 tail).
  change (two 7) with 128 in *. rewrite two_0. lia.
Qed.

(* CABAC-9: the least and the most share of the upper part. *)
Definition upper_shares (t : bin) : Q * Q :=
  match t with
  | Context a b c d _ =>
    (Qmin (Qmin (over a 319) (over b 383)) (Qmin (over c 447) (over d 511)),
     Qmax (Qmax (over a 256) (over b 320)) (Qmax (over c 384) (over d 448)))
  | Bypass => (over 1 2, over 1 2)
  | Terminate => (over 2 510, over 2 256)
  end.

Definition cabac_share (pick : bool -> Q -> Q -> Q) '(t, s) : Q :=
  pick (xorb (flipped t) (is_one s)) (1 - snd (upper_shares t))%Q (1 - fst (upper_shares t))%Q.

Lemma upper_share w t : 256 <= w <= 510 -> usable t = true ->
  let share := over (upper_width (whole cabac w t) t) (whole cabac w t) in
  let '(a, b) := upper_shares t in (0 <= a /\ a <= share /\ share <= b /\ b <= 1)%Q.
Proof.
  intros W U. rewrite cabac_whole. destruct t; cbn [upper_width upper_shares usable forallb] in *.
  2, 3: repeat split; try discriminate; apply over_le; lia.
  assert (R : 0 < a < 256 /\ 0 < b < 256 /\ 0 < c < 256 /\ 0 < d < 256) by lia. clear U.
  split; [repeat apply Q.min_glb; apply over_nonneg; lia|]. apply and_assoc.
  split; [|repeat apply Q.max_lub; apply over_le_1; lia].
  rewrite !Q.min_le_iff, !Q.max_le_iff.
  destruct (four_widths w W) as [[-> ?]|[[-> ?]|[[-> ?]|[-> ?]]]]; cbn [nth]; split.
  1, 2: left; left. 3, 4: left; right. 5, 6: right; left. 7, 8: right; right.
  all: apply over_le; nia.
Qed.

Theorem cabac_size : size_within cabac (cabac_share least_of) (cabac_share most_of).
Proof.
  apply (machine_size _ _ _ _ cabac_sound). intros st t s W [U _]%andb_prop.
  pose proof (upper_share _ t W U) as H. destruct (cabac_split _ t W U). cbv zeta in H.
  set (w := whole _ _ _) in *. assert (P : 0 < w) by lia.
  pose proof (over_rest (upper_width w t) w P).
  apply side_shares; [assumption | |]; destruct (upper_shares t); cbn [fst snd]; lra.
Qed.
