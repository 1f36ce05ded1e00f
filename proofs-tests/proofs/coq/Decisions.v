(* The binary standards `vp8`, `lzma`, `ffv1` and `qm` (spec/engines). A step's table is the
   probability that it uses, so the theorems hold however contexts adapt, and a step of several
   plain bits is that many decisions. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

Definition decision (least most p : Z) (s : nat) : bool :=
  (least <=? p) && (p <=? most) && (s <? 2)%nat.

Lemma decision_spec least most p s :
  decision least most p s = true -> least <= p <= most /\ (s < 2)%nat.
Proof. unfold decision. rewrite !andb_true_iff, Nat.ltb_lt. lia. Qed.

(* VP8-1, VP8-2, and the digits of the ending `rfc` of VP8-5. *)
Definition vp8 : machine Z := {|
  bits := 8; first_width := 255; entries := fun _ => 2%nat; codable := decision 1 255;
  early := never; part := fun w p s => side w (1 + (w - 1) * p / 256) (is_one s);
  renormalise := widen 128 1; ending := all_of_low
|}.

Lemma vp8_sound : sound vp8 (between 128 255).
Proof.
  apply plain_sound with (stride := 1%nat); try reflexivity; [cbn; lia | |].
  - intros w p W. apply binary_divides with (split := 1 + (w - 1) * p / 256) (flipped := false).
    intros s C%decision_spec. rewrite xorb_false_l. repeat split; cbn [vp8 entries]; nia.
  - intros. apply all_of_low_lands. lia.
Qed.

Theorem vp8_round_trips : round_trips vp8.
Proof. exact (machine_round_trips _ _ vp8_sound). Qed.

(* VP8-7, in units of 2^-15. *)
Definition vp8_share (pick : bool -> Q -> Q -> Q) '(p, s) : Q :=
  pick (is_one s) (over (Z.max (127 * p) 128) 32768) (over (Z.min (127 * p + 256) 32640) 32768).

Theorem vp8_size : size_within vp8 (vp8_share least_of) (vp8_share most_of).
Proof.
  apply (machine_size _ _ _ _ vp8_sound). intros st p s W [P _]%decision_spec.
  unfold between in W. rewrite whole_never by reflexivity. set (w := width st) in *.
  apply side_shares; [lia | | apply over_le_1; lia].
  assert (0 <= (w - 1) * p / 256 < w - 1) by nia. apply over_between; try lia.
  - apply Z.max_case; nia.
  - apply Z.min_case; nia.
Qed.

(* LZMA-1, LZMA-2, LZMA-4, LZMA-6. None stands for a plain bit. *)
Definition lzma : machine (option Z) := {|
  bits := 32; first_width := 2 ^ 32 - 1; entries := fun _ => 2%nat;
  codable := fun t s => match t with Some p => decision 31 2017 p s | None => (s <? 2)%nat end;
  early := never;
  part := fun w t s => match t with
                       | Some p => side w (w / 2048 * p) (is_one s)
                       | None => (if is_one s then w / 2 else 0, w / 2)
                       end;
  renormalise := widen (2 ^ 24) 8; ending := all_of_low
|}.

Lemma lzma_sound : sound lzma (between (2 ^ 24) (2 ^ 32 - 1)).
Proof.
  apply plain_sound with (stride := 8%nat); try reflexivity; [cbn; lia | |].
  - intros w [p|] W.
    + apply binary_divides with (split := w / 2048 * p) (flipped := false).
      intros s C%decision_spec. rewrite xorb_false_l. repeat split; cbn [lzma entries]; nia.
    + intros s C. apply (Nat.ltb_lt s 2) in C. unfold inside, apart. cbn [lzma part entries fst snd].
      split; [assumption|]. split; [destruct (is_one s); lia|].
      intros later L C'. apply (Nat.ltb_lt later 2) in C'.
      replace s with 0%nat by lia. replace later with 1%nat by lia. cbn [is_one Nat.eqb]. lia.
  - intros. apply all_of_low_lands. lia.
Qed.

Theorem lzma_round_trips : round_trips lzma.
Proof. exact (machine_round_trips _ _ lzma_sound). Qed.

(* LZMA-8. *)
Definition lzma_share (pick : bool -> Q -> Q -> Q) '(t, s) : Q :=
  match t with
  | Some p => pick (is_one s) (over (p * 8191) (2048 * 8192)) (over p 2048)
  | None => pick false (over (2 ^ 24 - 1) (2 ^ 25)) (over 1 2)
  end.

Theorem lzma_size : size_within lzma (lzma_share least_of) (lzma_share most_of).
Proof.
  apply (machine_size _ _ _ _ lzma_sound). intros st [p|] s W C; unfold between in W;
    rewrite whole_never by reflexivity; set (w := width st) in *.
  - apply decision_spec in C. apply side_shares; [lia | | apply over_le_1; lia].
    assert (8191 * w <= 2048 * 8192 * (w / 2048) /\ 2048 * (w / 2048) <= w) by lia.
    apply over_between; nia.
  - apply over_between; cbn [lzma part snd]; lia.
Qed.

(* FFV1-1, FFV1-3, and the ending `closed` of FFV1-5 with the zero byte that must follow it. *)
Definition ffv1 : machine Z := {|
  bits := 16; first_width := 0xFF00; entries := fun _ => 2%nat; codable := decision 1 255;
  early := never; part := fun w p s => side w (w - w * p / 256) (is_one s);
  renormalise := widen 256 8; ending := fun l _ _ => (256 * ((l + 255) / 256), O)
|}.

Lemma ffv1_sound : sound ffv1 (between 256 0xFF00).
Proof.
  apply plain_sound with (stride := 8%nat); try reflexivity; [cbn; lia | |].
  - intros w p W. apply binary_divides with (split := w - w * p / 256) (flipped := false).
    intros s C%decision_spec. rewrite xorb_false_l. repeat split; cbn [ffv1 entries]; nia.
  - intros. unfold lands. cbn [ffv1 ending fst snd]. rewrite two_0. lia.
Qed.

Theorem ffv1_round_trips : round_trips ffv1.
Proof. exact (machine_round_trips _ _ ffv1_sound). Qed.

(* FFV1-7. *)
Definition ffv1_share (pick : bool -> Q -> Q -> Q) '(p, s) : Q :=
  pick (is_one s) (over (256 - p) 256) (over (512 - Z.max (2 * p - 2) 1) 512).

Theorem ffv1_size : size_within ffv1 (ffv1_share least_of) (ffv1_share most_of).
Proof.
  apply (machine_size _ _ _ _ ffv1_sound). intros st p s W [P _]%decision_spec.
  unfold between in W. rewrite whole_never by reflexivity. set (w := width st) in *.
  apply side_shares; [lia | | apply over_le_1; lia].
  assert (w <= w * p) by nia. apply over_between; lia.
Qed.

(* QM-3, QM-4. A table is Qe and the more probable decision. *)
Definition qm : machine (Z * bool) := {|
  bits := 16; first_width := 0x10000; entries := fun _ => 2%nat;
  codable := fun t => decision 1 0x7FFF (fst t); early := never;
  part := fun w '(qe, mps) s => side w (w - qe) (xorb (xorb (w - qe <? qe) mps) (is_one s));
  renormalise := widen 0x8000 1;
  ending := fun l _ w => let c := 0x10000 * ((l + w - 1) / 0x10000) in
                         (if c <? l then c + 0x8000 else c, O)
|}.

Lemma qm_sound : sound qm (between 0x8000 0x10000).
Proof.
  apply plain_sound with (stride := 1%nat); try reflexivity; [cbn; lia | |].
  - intros w [qe mps] W. eapply binary_divides with (split := w - qe).
    intros s C%decision_spec. cbn [fst] in C. repeat split; cbn [qm entries]; lia.
  - intros l x w W. unfold lands. cbn [qm ending fst snd]. rewrite two_0.
    destruct (_ <? _) eqn:?; lia.
Qed.

Theorem qm_round_trips : round_trips qm.
Proof. exact (machine_round_trips _ _ qm_sound). Qed.

(* QM-9, which gives no most share. *)
Definition qm_least '((qe, mps), s) : Q :=
  if xorb mps (is_one s) then over (Z.min qe (2 * (32768 - qe))) 65536
  else over (65536 - Z.min (2 * qe) 32768) 65536.

Theorem qm_size : size_within qm qm_least (fun _ => 1%Q).
Proof.
  apply (machine_size _ _ _ _ qm_sound). intros st [qe mps] s W [P _]%decision_spec.
  unfold between in W. rewrite whole_never by reflexivity. set (w := width st) in *.
  cbn [qm part qm_least fst] in *. rewrite xorb_assoc. change 1%Q with (over 1 1).
  destruct (xorb mps (is_one s)), (Z.ltb_spec (w - qe) qe); cbn [xorb side snd];
    apply over_between; try lia;
    match goal with |- context [Z.min ?a ?b] => destruct (Z.min_spec a b) as [[? ->]|[? ->]] end;
    nia.
Qed.
