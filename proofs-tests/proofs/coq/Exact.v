(* The exact coder (spec/engines/exact.md). *)
From Coq Require Import QArith.
From Acref Require Import Bits Fractions Tables.

(* F and G, as numerators over one denominator. *)
Record interval := { F : Z; G : Z; denominator : Z }.

Definition unit_interval := {| F := 0; G := 1; denominator := 1 |}.

(* EXACT-1. *)
Definition narrow (i : interval) '(t, s) : interval :=
  {| F := total t * F i + start t s * G i; G := frequency t s * G i;
     denominator := total t * denominator i |}.

(* ceil(-log2 G). *)
Definition ideal_bits (i : interval) : nat := Z.to_nat (Z.log2_up (div_up (denominator i) (G i))).

(* EXACT-2. *)
Definition exact_encode (steps : list (list Z * nat)) : list bool :=
  let i := fold_left narrow steps unit_interval in
  digits (S (ideal_bits i)) (two (ideal_bits i) * (2 * F i + G i) / denominator i).

(* F <= x / scale < F + G. *)
Definition contains (x scale : Z) (i : interval) : bool :=
  let point := x * denominator i in (scale * F i <=? point) && (point <? scale * (F i + G i)).

(* EXACT-3. *)
Fixpoint follow (x scale : Z) (i : interval) (tables : list (list Z)) : option (list nat) :=
  match tables with
  | [] => Some []
  | t :: tables =>
    match find (fun s => contains x scale (narrow i (t, s))) (seq 0 (length t)) with
    | None => None
    | Some s => option_map (cons s) (follow x scale (narrow i (t, s)) tables)
    end
  end.

Definition exact_decode (tables : list (list Z)) (stream : list bool) : option (list nat) :=
  follow (prefix (length stream) stream) (two (length stream)) unit_interval tables.

Definition has_slices : list (list Z * nat) -> Prop := Forall (fun '(t, s) => has_slice t s = true).

(* CORE-4. *)
Definition probability (steps : list (list Z * nat)) : Q :=
  product (map (fun '(t, s) => over (frequency t s) (total t)) steps).

Definition proper (i : interval) : Prop := 0 <= F i /\ 0 < G i /\ F i + G i <= denominator i.

Lemma proper_unit : proper unit_interval.
Proof. unfold proper. cbn. lia. Qed.

Lemma proper_narrow i t s : proper i -> has_slice t s = true -> proper (narrow i (t, s)).
Proof. intros P S%slice_spec. unfold proper in *. cbn [narrow F G denominator]. nia. Qed.

Lemma after_steps steps : has_slices steps -> forall i, proper i ->
  let last := fold_left narrow steps i in
  proper last /\ (over (G last) (denominator last) == over (G i) (denominator i) * probability steps)%Q.
Proof.
  induction 1 as [|[t s] steps Slice _ IH]; intros i P; cbn [fold_left].
  - split; [assumption | symmetry; apply Qmult_1_r].
  - destruct (IH _ (proper_narrow i t s P Slice)) as [P' E]. split; [assumption|].
    rewrite E. apply slice_spec in Slice. unfold proper in P. cbn [narrow G denominator].
    rewrite <- over_mul by lia. unfold probability. cbn [map product fold_right]. unfold product.
    ring.
Qed.

Lemma follow_steps x scale steps : 0 < scale -> has_slices steps -> forall i, proper i ->
  contains x scale (fold_left narrow steps i) = true ->
  contains x scale i = true /\ follow x scale i (map fst steps) = Some (map snd steps).
Proof.
  intro Scale. induction 1 as [|[t s] steps Slice _ IH]; intros i P C; [now split|].
  destruct (IH _ (proper_narrow i t s P Slice) C) as [C' D]. clear IH C.
  destruct (slice_spec t s Slice) as (L & A & Fr & T). destruct P as (_ & P & _).
  set (y := x * denominator i - scale * F i). set (g := scale * G i). assert (0 < g) by nia.
  assert (E : forall r, contains x scale (narrow i (t, r)) = true <->
                        start t r * g <= total t * y < stop t r * g).
  { intro r. unfold contains, stop, y, g. cbn [narrow F G denominator]. lia. }
  pose proof (proj1 (E s) C') as Y. split.
  - enough (0 <= y < g) by (unfold contains; lia). unfold stop in Y. clearbody y g.
    assert (0 <= total t * y < total t * g) by nia. assert (0 < total t) by lia. clear Y. nia.
  - cbn [map fst snd follow]. rewrite (find_only _ _ s), D; auto. intros r R%E.
    apply andb_prop in Slice as [_ N].
    assert (start t r < stop t s /\ start t s < stop t r) by (clearbody y g; clear - R Y H; nia).
    pose proof (start_rises t N (S s) r). pose proof (start_rises t N (S r) s).
    rewrite start_S in *. lia.
Qed.

Lemma ideal_bits_spec i : proper i ->
  denominator i <= two (ideal_bits i) * G i < 2 * denominator i.
Proof.
  intros (A & P & T). unfold ideal_bits. rewrite two_Z by apply Z.log2_up_nonneg.
  pose proof (div_up_spec (denominator i) _ P) as U. set (u := div_up _ _) in *.
  destruct (Z.eq_dec u 1) as [E|]; [rewrite E in *; change (2 ^ Z.log2_up 1) with 1; lia|].
  assert (O : 1 < u) by nia. pose proof (Z.log2_up_spec u O) as S. pose proof (Z.log2_up_pos u O).
  rewrite <- (Z.succ_pred (Z.log2_up u)) in S at 2. rewrite <- (Z.succ_pred (Z.log2_up u)).
  rewrite Z.pow_succ_r in * by lia. nia.
Qed.

(* EXACT-4. *)
Theorem exact_round_trips steps tail : has_slices steps ->
  exact_decode (map fst steps) (exact_encode steps ++ tail) = Some (map snd steps).
Proof.
  intro Slices. apply follow_steps; auto using two_pos, proper_unit.
  destruct (after_steps steps Slices _ proper_unit) as [P _]. unfold exact_encode.
  set (i := fold_left _ _ _) in *. pose proof (ideal_bits_spec i P) as [B _].
  set (n := ideal_bits i) in *. destruct P as (A & P & T). pose proof (two_pos n).
  pose proof (floor_spec (two n * (2 * F i + G i)) (denominator i) ltac:(lia)) as V.
  set (v := _ / _) in *.
  assert (Lo : 2 * two n * F i <= denominator i * v) by lia.
  assert (Hi : denominator i * (v + 1) <= 2 * two n * (F i + G i)) by lia.
  assert (D : 0 < denominator i) by lia. clearbody v. clear V B.
  assert (0 <= denominator i * v /\ denominator i * (v + 1) <= denominator i * (2 * two n)) by nia.
  rewrite app_length, digits_length, prefix_digits by (rewrite two_S; clear Lo Hi; nia).
  rewrite two_add, two_S. pose proof (prefix_bound (length tail) tail) as R.
  set (k := two (length tail)) in *. set (r := prefix _ tail) in *.
  apply (Z.mul_le_mono_nonneg_l _ _ k) in Lo, Hi; try lia.
  assert (0 <= denominator i * r < denominator i * k) by (clear - R D; nia). unfold contains. lia.
Qed.

(* CORE-5: the codeword has n + 1 bits, where 2^-n <= P < 2^(1 - n). So n is ceil(-log2 P). *)
Theorem exact_length steps : has_slices steps ->
  exists n, length (exact_encode steps) = S n /\
    (over 1 (two n) <= probability steps /\ probability steps < over 2 (two n))%Q.
Proof.
  intro Slices. destruct (after_steps steps Slices _ proper_unit) as [P E]. unfold exact_encode.
  set (i := fold_left _ _ _) in *. exists (ideal_bits i). split; [apply digits_length|].
  rewrite Qmult_1_l in E. rewrite <- E. pose proof (ideal_bits_spec i P).
  pose proof (two_pos (ideal_bits i)). unfold proper in P.
  split; [|apply Qnot_le_lt]; rewrite over_le; lia.
Qed.

Lemma likelier_is_no_longer a b : has_slices a -> has_slices b ->
  (probability a <= probability b)%Q -> (length (exact_encode b) <= length (exact_encode a))%nat.
Proof.
  intros (n & -> & A & _)%exact_length (k & -> & _ & B)%exact_length O.
  assert (H : (over 1 (two n) < over 2 (two k))%Q) by eauto using Qle_lt_trans.
  apply Qlt_not_le in H. rewrite over_le in H by apply two_pos.
  pose proof (two_le (S n) k) as L. rewrite two_S in L. lia.
Qed.
