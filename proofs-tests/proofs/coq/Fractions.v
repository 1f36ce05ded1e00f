(* Rationals, for shares and probabilities. *)
From Coq Require Import QArith.
From Acref Require Import Bits.

(* n / d, where d is above 0. *)
Definition over (n d : Z) : Q := n # Z.to_pos d.

Definition product (factors : list Q) : Q := fold_right Qmult 1%Q factors.

Lemma over_le a b c d : 0 < b -> 0 < d -> (over a b <= over c d)%Q <-> a * d <= c * b.
Proof. intros. unfold Qle, over. cbn. now rewrite !Z2Pos.id. Qed.

Lemma over_eq a b c d : 0 < b -> 0 < d -> (over a b == over c d)%Q <-> a * d = c * b.
Proof. intros. unfold Qeq, over. cbn. now rewrite !Z2Pos.id. Qed.

Lemma over_mul a b c d : 0 < b -> 0 < d -> (over a b * over c d)%Q = over (a * c) (b * d).
Proof. intros. unfold over. now rewrite Z2Pos.inj_mul. Qed.

Lemma over_nonneg a b : 0 <= a -> (0 <= over a b)%Q.
Proof. unfold Qle. cbn. lia. Qed.

Lemma mul_le (a b c d : Q) : (0 <= a -> 0 <= c -> a <= b -> c <= d -> a * c <= b * d)%Q.
Proof.
  intros. apply Qle_trans with (b * c)%Q; [now apply Qmult_le_compat_r|].
  rewrite !(Qmult_comm b). apply Qmult_le_compat_r; eauto using Qle_trans.
Qed.

(* The form in which the engines' least and most shares are shown. *)
Lemma over_between a b x y c d : 0 < b -> 0 < y -> 0 < d ->
  0 <= a -> a * y <= x * b -> x * d <= c * y ->
  (0 <= over a b /\ over a b <= over x y /\ over x y <= over c d)%Q.
Proof. intros. rewrite !over_le by assumption. auto using over_nonneg. Qed.

Lemma over_rest x w : 0 < w -> (over (w - x) w == 1 - over x w)%Q.
Proof. intro. unfold Qeq, over, Qminus, Qplus, Qopp. cbn [Qnum Qden]. lia. Qed.

Lemma over_le_1 a b : 0 < b -> a <= b -> (over a b <= 1)%Q.
Proof. intros. apply (over_le a b 1 1); lia. Qed.
