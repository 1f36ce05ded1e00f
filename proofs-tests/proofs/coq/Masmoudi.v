(* The model `last-occurrence` (spec/models/last-occurrence.md) and Masmoudi's proposition. *)
From Coq Require Import QArith.
From Acref Require Import Bits Fractions Tables Exact.

Definition occurrences (symbols : list nat) (s : nat) : Z :=
  Z.of_nat (count_occ Nat.eq_dec symbols s).

(* LAST-2: the table, if entry s has been coded `coded s` times. *)
Fixpoint remaining (counts : list Z) (coded : nat -> Z) : list Z :=
  match counts with
  | [] => []
  | c :: counts => (if coded O <? c then c else 0) :: remaining counts (fun s => coded (S s))
  end.

(* LAST-1. The steps that LAST-3 leaves out are kept. Their probability is 1. *)
Fixpoint last_occurrence (counts : list Z) (seen symbols : list nat) : list (list Z * nat) :=
  match symbols with
  | [] => []
  | s :: symbols =>
    (remaining counts (occurrences seen), s) :: last_occurrence counts (s :: seen) symbols
  end.

Definition static (counts : list Z) : list nat -> list (list Z * nat) := map (pair counts).

(* No symbol occurs more often than its count. A message's own counts are such. *)
Definition covers (counts : list Z) (symbols : list nat) : Prop :=
  forallb (Z.leb 0) counts = true /\ forall s, occurrences symbols s <= frequency counts s.

Lemma remaining_entry counts : forall coded s,
  frequency (remaining counts coded) s = if coded s <? frequency counts s then frequency counts s else 0.
Proof.
  unfold frequency. induction counts as [|c counts IH]; intros coded [|s]; cbn [remaining nth];
    rewrite ?IH; try reflexivity; now destruct (_ <? _).
Qed.

Lemma remaining_total counts : forallb (Z.leb 0) counts = true -> forall coded,
  forallb (Z.leb 0) (remaining counts coded) = true /\ total (remaining counts coded) <= total counts.
Proof.
  unfold total. induction counts as [|c counts IH]; [easy|]. intros [C N]%andb_prop coded.
  cbn [remaining forallb fold_right]. destruct (IH N (fun s => coded (S s))) as [-> T].
  destruct (_ <? _); lia.
Qed.

Lemma occurrences_cons x symbols s :
  occurrences (x :: symbols) s = occurrences symbols s + if Nat.eq_dec x s then 1 else 0.
Proof. unfold occurrences. cbn [count_occ]. destruct Nat.eq_dec; lia. Qed.

(* THM-4: with the message's own counts, the table holds just the symbols that are still to come. *)
Theorem a_symbol_drops_out_after_its_last_occurrence counts seen later s :
  frequency counts s = occurrences seen s + occurrences later s ->
  frequency (remaining counts (occurrences seen)) s =
  if in_dec Nat.eq_dec s later then frequency counts s else 0.
Proof.
  intro E. rewrite remaining_entry. unfold occurrences in *.
  destruct in_dec as [I|I]; rewrite (count_occ_In Nat.eq_dec) in I; destruct (_ <? _) eqn:?; lia.
Qed.

Lemma step_by_step counts symbols : forallb (Z.leb 0) counts = true -> forall seen,
  (forall s, occurrences seen s + occurrences symbols s <= frequency counts s) ->
  has_slices (static counts symbols) /\ has_slices (last_occurrence counts seen symbols) /\
  (0 <= probability (static counts symbols) /\
   probability (static counts symbols) <= probability (last_occurrence counts seen symbols))%Q.
Proof.
  intro N. induction symbols as [|x symbols IH]; intros seen C.
  - repeat split; try constructor; discriminate.
  - destruct (IH (x :: seen)) as (A & B & P & O).
    { intro s. specialize (C s). rewrite occurrences_cons in *. lia. }
    assert (X : 0 <= occurrences seen x < frequency counts x).
    { specialize (C x). rewrite occurrences_cons in C. unfold occurrences in *.
      destruct Nat.eq_dec; lia. }
    destruct (remaining_total counts N (occurrences seen)) as [N' T].
    pose proof (remaining_entry counts (occurrences seen) x) as E.
    rewrite (proj2 (Z.ltb_lt _ _)) in E by apply X. set (t := remaining _ _) in *.
    assert (has_slice counts x = true /\ has_slice t x = true) as [H H']
      by (unfold has_slice; rewrite N, N'; lia).
    do 2 (split; [now constructor|]). apply slice_spec in H, H'.
    split; [apply Qmult_le_0_compat | apply mul_le]; try assumption;
      try (apply over_nonneg; lia). fold t. apply over_le; nia.
Qed.

(* THM-5. *)
Theorem masmoudi_proposition counts symbols : covers counts symbols ->
  let plain := static counts symbols in
  let dropping := last_occurrence counts [] symbols in
  has_slices dropping /\ (probability plain <= probability dropping)%Q /\
  (length (exact_encode dropping) <= length (exact_encode plain))%nat.
Proof.
  intros [N C]. destruct (step_by_step counts symbols N [] C) as (A & B & _ & O).
  cbv zeta. auto using likelier_is_no_longer.
Qed.

(* The hypothesis can be met, and the gain is real. This is the example of LAST-3. *)
Theorem masmoudi_example :
  let symbols := [1; 0; 2; 1; 2; 2]%nat in
  covers [1; 2; 3] symbols /\
  (probability (static [1; 2; 3]%Z symbols) == 1 # 432 /\
   probability (last_occurrence [1; 2; 3]%Z [] symbols) == 1 # 75)%Q.
Proof. repeat split. now intros [|[|[|[|s]]]]. Qed.
