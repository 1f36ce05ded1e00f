(* The engines `chevion` and `rissanen-mohiuddin` (spec/engines), at any register width. They differ
   only in what stands for the product of the width and a half probability. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

(* CHEV-2. h is half. *)
Definition scaled (h edge n : Z) : Z := edge * h / n.

(* CHEV-4, RM-2. *)
Definition scaled_part (h : Z) (times : Z -> Z -> Z) (w a f n : Z) : Z * Z :=
  let offset := times w (scaled h a n) in
  (offset, if a + f =? n then w - offset else times w (scaled h (a + f) n - scaled h a n)).

(* CHEV-1, CHEV-5. *)
Definition scaling (b : nat) (times : Z -> Z -> Z) : machine (list Z) := let h := two (b - 1) in {|
  bits := b; first_width := two b - 1; entries := @length Z; codable := fits h; early := never;
  part := sliced (scaled_part h times); renormalise := widen h 1; ending := round_up
|}.

(* CHEV-3. *)
Definition distance (b : nat) (w : Z) : Z :=
  if w =? two (b - 1) then Z.of_nat b else Z.of_nat (b - 1) - Z.log2 (w - two (b - 1)).

Definition shift_and_add (b : nat) (w x : Z) : Z := x + Z.shiftr x (distance b w).

Definition chevion (b : nat) := scaling b (shift_and_add b).
Definition rissanen_mohiuddin (b : nat) := scaling b (fun _ x => x).

Definition normalised (b : nat) := between (two (b - 1)) (two b - 1).

(* g multiplies by hat / h and rounds down. hat is the A-hat of CHEV-7. *)
Definition scales_by (h hat : Z) (g : Z -> Z) : Prop :=
  forall x, 0 <= x <= h -> h * g x <= x * hat < h * g x + h.

Lemma halves b : (2 <= b)%nat -> two b = 2 * two (b - 1) /\ 2 <= two (b - 1).
Proof. intro B. split; [rewrite <- two_S; f_equal | apply (two_le 1)]; lia. Qed.

Lemma chevion_hat b w : (2 <= b)%nat -> let h := two (b - 1) in h <= w < 2 * h ->
  exists hat, h <= hat <= w /\ 3 * w <= 4 * hat /\ scales_by h hat (shift_and_add b w).
Proof.
  intros B h W. destruct (halves b B) as [E H]. unfold scales_by, shift_and_add, distance.
  fold h in E, H |- *. destruct (Z.eqb_spec w h).
  - exists h. do 2 (split; [lia|]). intros x X. rewrite Z.shiftr_div_pow2 by lia. fold (two b).
    rewrite Z.div_small; lia.
  - pose proof (Z.log2_spec (w - h) ltac:(lia)) as S. pose proof (Z.log2_nonneg (w - h)).
    assert (Z.log2 (w - h) < Z.of_nat (b - 1)) by (apply Z.log2_lt_pow2; fold (two (b - 1)); lia).
    rewrite Z.pow_succ_r in S by assumption. set (j := Z.log2 _) in *. set (L := _ - j).
    assert (P : h = 2 ^ j * 2 ^ L) by (rewrite <- Z.pow_add_r by lia; unfold h, two; f_equal; lia).
    assert (D : 2 <= 2 ^ L) by (apply (Z.pow_le_mono_r 2 1); lia).
    exists (h + 2 ^ j). split; [lia|]. split; [nia|]. intros x _.
    rewrite Z.shiftr_div_pow2 by lia. pose proof (floor_spec x (2 ^ L) ltac:(lia)) as F.
    assert (C : 0 < 2 ^ j) by lia. rewrite P. clear - F C. nia.
Qed.

Lemma scaled_slice h a f n : 0 <= a -> 0 < f -> a + f <= n <= h ->
  0 <= scaled h a n < scaled h (a + f) n /\ scaled h (a + f) n <= h /\
  (a + f = n -> scaled h (a + f) n = h).
Proof.
  intros A F N. unfold scaled. repeat split.
  - apply Z.div_pos; nia.
  - apply Z.lt_le_trans with ((a * h + 1 * n) / n); [rewrite Z.div_add | apply Z.div_le_mono]; nia.
  - apply Z.div_le_upper_bound; nia.
  - intros ->. rewrite Z.mul_comm. apply Z.div_mul. lia.
Qed.

Lemma scaling_sound b times : (2 <= b)%nat -> let h := two (b - 1) in
  (forall w, h <= w < 2 * h -> exists hat, h <= hat <= w /\ scales_by h hat (times w)) ->
  sound (scaling b times) (normalised b).
Proof.
  intros B h T. destruct (halves b B) as [E H]. fold h in E, H.
  apply plain_sound with (stride := 1%nat); try reflexivity; fold h.
  - cbn [scaling first_width bits]. change (two 1) with 2. lia.
  - intros w t W. destruct (T w ltac:(lia)) as (hat & A & G). clear T.
    eapply sliced_divides; try reflexivity. fold h. intros a f n A0 F N.
    destruct (scaled_slice h a f n A0 F N) as (S & Top & _).
    unfold inside. cbn [scaled_part fst snd].
    set (x := scaled h a n) in *. set (y := scaled h (a + f) n) in *.
    pose proof (G x ltac:(lia)) as Gx. pose proof (G (y - x) ltac:(lia)) as Gp. split.
    + assert (0 <= x * hat /\ h <= (y - x) * hat /\ y * hat <= h * w) as Products
        by (clear - S Top A; nia).
      clear - Gx Gp Products H. destruct (a + f =? n); nia.
    + intros c g C G0 N'. destruct (Z.eqb_spec (a + f) n); [lia|].
      destruct (scaled_slice h c g n) as (S' & Top' & _); try lia.
      assert (y <= scaled h c n) by (apply Z.div_le_mono; [lia | clear - C H; nia]).
      pose proof (G (scaled h c n) ltac:(lia)) as Gc.
      assert (O : y * hat <= scaled h c n * hat) by (apply Z.mul_le_mono_nonneg_r; lia).
      clear - Gx Gp Gc O H. nia.
  - intros. apply round_up_lands. lia.
Qed.

Lemma chevion_sound b : (2 <= b)%nat -> sound (chevion b) (normalised b).
Proof.
  intro B. apply scaling_sound; [assumption|]. intros w W.
  destruct (chevion_hat b w B W) as (hat & ? & _ & ?). eauto.
Qed.

Lemma rissanen_mohiuddin_sound b : (2 <= b)%nat -> sound (rissanen_mohiuddin b) (normalised b).
Proof.
  intro B. apply scaling_sound; [assumption|]. intros w W. exists (two (b - 1)).
  unfold scales_by. split; intros; lia.
Qed.

Theorem chevion_round_trips b : (2 <= b)%nat -> round_trips (chevion b).
Proof. intro B. exact (machine_round_trips _ _ (chevion_sound b B)). Qed.

Theorem rissanen_mohiuddin_round_trips b : (2 <= b)%nat -> round_trips (rissanen_mohiuddin b).
Proof. intro B. exact (machine_round_trips _ _ (rissanen_mohiuddin_sound b B)). Qed.

(* A share, as a function of half, S and p: one for the last slice, and one for the others. *)
Definition by_place (b : nat) (last other : Z -> Z -> Z -> Q) '(t, s) : Q :=
  let h := two (b - 1) in
  let x := scaled h (start t s) (total t) in
  let p := scaled h (start t s + frequency t s) (total t) - x in
  if start t s + frequency t s =? total t then last h x p else other h x p.

(* CHEV-7. *)
Definition chevion_least b :=
  by_place b (fun h _ p => over p h) (fun h _ p => over (3 * p * p) (4 * h * (p + 1))).
Definition chevion_most b :=
  by_place b (fun h x _ => over (4 * h - 3 * (Z.max x 1 - 1)) (4 * h)) (fun h _ p => over p h).

Theorem chevion_length b :
  (2 <= b)%nat -> length_within (chevion b) (chevion_least b) (chevion_most b).
Proof.
  intro B. destruct (halves b B) as [E H].
  apply (machine_length _ _ _ _ (chevion_sound b B)); [|now apply round_up_is_tight].
  intros st t s W C. apply fits_spec in C as (_ & _ & A & F & N). rewrite whole_never by reflexivity.
  unfold normalised, between in W.
  destruct (chevion_hat b (width st) B ltac:(lia)) as (hat & Hat & Near & G).
  destruct (scaled_slice _ _ _ _ A F N) as (S & Top & Last). clear A F N W E.
  cbn [chevion scaling part sliced scaled_part snd chevion_least chevion_most by_place].
  set (h := two _) in *. set (x := scaled h (start t s) _) in *.
  set (y := scaled h (start t s + frequency t s) _) in *.
  set (w := width st) in *. destruct (Z.eqb_spec (start t s + frequency t s) (total t)) as [L|_].
  - rewrite (Last L). specialize (G x ltac:(lia)). set (g := shift_and_add b w x) in *.
    assert (X : 0 <= x < h) by lia. clearbody g x h w. clear - G X Hat Near.
    assert (x * hat <= x * w /\ x * h <= x * hat) by (clear - X Hat; nia).
    assert (0 <= h * g) by (apply Z.mul_nonneg_nonneg; [lia | clear Near; nia]).
    apply over_between; try lia. destruct (Z.max_spec x 1) as [[? ->]|[? ->]]; [lia|].
    assert ((x - 1) * (3 * w) <= (x - 1) * (4 * hat)) by (apply Z.mul_le_mono_nonneg_l; lia). lia.
  - specialize (G (y - x) ltac:(lia)). assert (P : 0 < y - x) by lia.
    set (p := y - x) in *. set (g := shift_and_add b w p) in *. clearbody g p h w.
    clear - G P H Hat Near. assert (p * hat <= p * w /\ p * h <= p * hat) by nia.
    assert (p <= g) by nia. assert (p * (3 * w) <= p * (4 * hat)) by (clear - P Near; nia).
    assert (3 * p * w <= 4 * h * (g + 1)) as K by lia.
    apply (Z.mul_le_mono_nonneg_l _ _ p) in K; [|lia]. assert (h * p <= h * g) by nia.
    apply over_between; try lia; clear - P H; nia.
Qed.

(* RM-3. *)
Definition rissanen_mohiuddin_least b :=
  by_place b (fun h _ p => over p h) (fun h _ p => over p (2 * h)).
Definition rissanen_mohiuddin_most b :=
  by_place b (fun h x _ => over (2 * h - x) (2 * h)) (fun h _ p => over p h).

Theorem rissanen_mohiuddin_length b : (2 <= b)%nat ->
  length_within (rissanen_mohiuddin b) (rissanen_mohiuddin_least b) (rissanen_mohiuddin_most b).
Proof.
  intro B. destruct (halves b B) as [E H].
  apply (machine_length _ _ _ _ (rissanen_mohiuddin_sound b B)); [|now apply round_up_is_tight].
  intros st t s W C. apply fits_spec in C as (_ & _ & A & F & N). rewrite whole_never by reflexivity.
  unfold normalised, between in W. rewrite E in W.
  destruct (scaled_slice _ _ _ _ A F N) as (S & Top & Last). clear A F N E.
  cbn [rissanen_mohiuddin scaling part sliced scaled_part snd by_place
       rissanen_mohiuddin_least rissanen_mohiuddin_most].
  destruct (Z.eqb_spec (start t s + frequency t s) (total t)) as [L|_];
    [rewrite (Last L) in *|]; clear Last; apply over_between; nia.
Qed.
