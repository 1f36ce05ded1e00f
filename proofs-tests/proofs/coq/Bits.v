(* Bitstreams, and the numbers that they stand for (CORE-6, CORE-7). *)
From Coq Require Export ZArith List Bool Lia.
Export ListNotations.
Open Scope Z_scope.

Definition two (n : nat) : Z := 2 ^ Z.of_nat n.

Lemma two_pos n : 0 < two n.
Proof. apply Z.pow_pos_nonneg; lia. Qed.

Lemma two_add a b : two (a + b) = two a * two b.
Proof. unfold two. rewrite Nat2Z.inj_add. apply Z.pow_add_r; lia. Qed.

Lemma two_0 : two 0 = 1.
Proof. reflexivity. Qed.

Lemma two_S n : two (S n) = 2 * two n.
Proof. exact (two_add 1 n). Qed.

Lemma two_le a b : two a <= two b <-> (a <= b)%nat.
Proof. unfold two. rewrite <- Z.pow_le_mono_r_iff; lia. Qed.

Lemma two_Z n : 0 <= n -> two (Z.to_nat n) = 2 ^ n.
Proof. intro. unfold two. now rewrite Z2Nat.id. Qed.

(* All that the proofs use of a quotient. *)
Lemma floor_spec a b : 0 < b -> b * (a / b) <= a < b * (a / b) + b.
Proof. intro H. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b H). lia. Qed.

Definition div_up (a b : Z) : Z := (a + b - 1) / b.

Lemma div_up_spec a b : 0 < b -> a <= b * div_up a b < a + b.
Proof. intro H. pose proof (floor_spec (a + b - 1) b H). unfold div_up. lia. Qed.

(* The first n bits of a stream, as a number. Past the end there are zeros. *)
Fixpoint prefix (n : nat) (stream : list bool) : Z :=
  match n with
  | O => 0
  | S n => Z.b2z (hd false stream) * two n + prefix n (tl stream)
  end.

Lemma prefix_bound n : forall stream, 0 <= prefix n stream < two n.
Proof.
  induction n; intro stream; cbn [prefix]; [rewrite two_0; lia|].
  rewrite two_S. specialize (IHn (tl stream)). destruct (hd false stream); cbn [Z.b2z]; lia.
Qed.

Lemma prefix_add a b : forall stream,
  prefix (a + b) stream = two b * prefix a stream + prefix b (skipn a stream).
Proof.
  induction a; intro stream; cbn [prefix Nat.add]; [cbn [skipn]; lia|].
  rewrite IHa, two_add.
  replace (skipn (S a) stream) with (skipn a (tl stream)); [ring|].
  destruct stream; [apply skipn_nil | reflexivity].
Qed.

Lemma skipn_add {A} a b : forall list : list A, skipn b (skipn a list) = skipn (a + b) list.
Proof. induction a; intros [|x list]; cbn; auto using skipn_nil. Qed.

Lemma prefix_zeros n : forall stream zeros,
  prefix n (stream ++ repeat false zeros) = prefix n stream.
Proof.
  induction n; intros [|bit stream] zeros; cbn [prefix app hd tl]; rewrite ?IHn; auto.
  destruct zeros; [reflexivity|]. cbn [repeat hd tl]. now rewrite <- (IHn [] zeros).
Qed.

Fixpoint digits_onto (n : nat) (v : Z) (tail : list bool) : list bool :=
  match n with
  | O => tail
  | S n => digits_onto n (Z.div2 v) (Z.odd v :: tail)
  end.

(* v, written with exactly n binary digits. *)
Definition digits (n : nat) (v : Z) : list bool := digits_onto n v [].

Lemma digits_onto_app n : forall v a b, digits_onto n v a ++ b = digits_onto n v (a ++ b).
Proof. induction n; intros; cbn; now rewrite ?IHn. Qed.

Lemma digits_length n v : length (digits n v) = n.
Proof.
  enough (H : forall v tail, length (digits_onto n v tail) = (n + length tail)%nat)
    by (unfold digits; rewrite H; cbn; lia).
  induction n; intros; cbn; rewrite ?IHn; cbn; lia.
Qed.

Lemma prefix_digits n k v tail : 0 <= v < two n ->
  prefix (n + k) (digits n v ++ tail) = two k * v + prefix k tail.
Proof.
  unfold digits. rewrite digits_onto_app. cbn [app]. revert k v tail.
  induction n; intros k v tail H.
  - rewrite two_0 in H. replace v with 0 by lia. cbn [Nat.add digits_onto]. lia.
  - rewrite two_S in H. pose proof (Z.div2_odd v) as E. cbn [digits_onto].
    rewrite Nat.add_succ_comm, IHn by (destruct (Z.odd v); cbn [Z.b2z] in E; lia).
    cbn [prefix hd tl]. rewrite two_S. rewrite E at 3. ring.
Qed.

(* CORE-6. *)
Fixpoint first_bytes (count : nat) (stream : list bool) : list Z :=
  match count with
  | O => []
  | S count => prefix 8 stream :: first_bytes count (skipn 8 stream)
  end.

Definition to_bytes (stream : list bool) : list Z := first_bytes ((length stream + 7) / 8) stream.
Definition of_bytes (bytes : list Z) : list bool := flat_map (digits 8) bytes.
