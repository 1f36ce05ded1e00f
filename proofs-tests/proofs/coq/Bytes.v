(* Numbers as bytes, the least significant first. *)
From Acref Require Import Bits.

Definition span (count : nat) : Z := two (8 * count).

Fixpoint bytes_of (count : nat) (v : Z) : list Z :=
  match count with
  | O => []
  | S count => v mod 256 :: bytes_of count (v / 256)
  end.

Lemma span_pos count : 0 < span count.
Proof. apply two_pos. Qed.

Lemma span_add a b : span (a + b) = span a * span b.
Proof. unfold span. now rewrite Nat.mul_add_distr_l, two_add. Qed.

Lemma span_S count : span (S count) = 256 * span count.
Proof. exact (span_add 1 count). Qed.

Lemma bytes_of_length count : forall v, length (bytes_of count v) = count.
Proof. induction count; intro; cbn [bytes_of length]; auto. Qed.

Lemma bytes_of_app a b : forall high v, 0 <= v < span a ->
  bytes_of (a + b) (span a * high + v) = bytes_of a v ++ bytes_of b high.
Proof.
  induction a as [|a IH]; intros high v V.
  - change (span 0) with 1 in *. cbn [Nat.add bytes_of app]. f_equal. lia.
  - rewrite span_S in *. cbn [Nat.add bytes_of app].
    rewrite <- IH by (Z.div_mod_to_equations; lia). f_equal; [|f_equal]; Z.div_mod_to_equations; lia.
Qed.

Lemma first_bytes_prefix count : forall stream,
  first_bytes count stream = rev (bytes_of count (prefix (8 * count) stream)).
Proof.
  induction count as [|count IH]; intro stream; [reflexivity|]. cbn [first_bytes].
  replace (8 * S count)%nat with (8 + 8 * count)%nat by lia. rewrite prefix_add, <- (Nat.add_1_r count).
  fold (span count). rewrite bytes_of_app, rev_app_distr, <- IH by apply prefix_bound.
  cbn [bytes_of rev app]. now rewrite Z.mod_small by apply (prefix_bound 8).
Qed.

(* Adds 1 to the bytes written, the last first. None if the carry would leave the first byte. *)
Fixpoint propagate (written : list Z) : option (list Z) :=
  match written with
  | [] => None
  | b :: earlier =>
    if b =? 255 then option_map (cons 0) (propagate earlier) else Some (b + 1 :: earlier)
  end.

Theorem a_carry_adds_one_through_any_run count : forall v, 0 <= v -> v + 1 < span count ->
  propagate (bytes_of count v) = Some (bytes_of count (v + 1)).
Proof.
  induction count as [|count IH]; intros v V T; [change (span 0) with 1 in T; lia|].
  rewrite span_S in T. cbn [bytes_of propagate]. destruct (Z.eqb_spec (v mod 256) 255).
  - rewrite IH by (Z.div_mod_to_equations; lia). cbn [option_map].
    do 2 f_equal; [|f_equal]; Z.div_mod_to_equations; lia.
  - do 2 f_equal; [|f_equal]; Z.div_mod_to_equations; lia.
Qed.
