(* The class CarryWriter of fast/engines/bits.h, and MachineEncoder's use of it. It has two 64-bit
   registers and carries into the bytes behind them, yet it writes the bits of the unbounded low. *)
From Acref Require Import Plain Bytes RoundTrip.

(* `recent` has the last eight bytes, and `older` those before, the last first. The eight bytes that
   `recent` starts with lie in front of the stream. *)
Record writer := { older : list Z; recent : Z; register : Z }.

Definition empty := {| older := []; recent := 0; register := 0 |}.

(* None if the amount is no 64-bit number, or if a carry runs out of bytes. *)
Definition add (amount : Z) (w : writer) : option writer :=
  if (amount <? 0) || (2 ^ 64 <=? amount) then None else
  let sum := register w + amount in
  let carried := recent w + (if sum <? 2 ^ 64 then 0 else 1) in
  option_map (fun older => {| older := older; recent := carried mod 2 ^ 64; register := sum mod 2 ^ 64 |})
    (if carried <? 2 ^ 64 then Some (older w) else propagate (older w)).

Definition shift_byte (w : writer) : writer :=
  {| older := recent w / 2 ^ 56 :: older w;
     recent := (256 * recent w) mod 2 ^ 64 + register w / 2 ^ 56;
     register := (256 * register w) mod 2 ^ 64 |}.

Definition written (w : writer) : list Z := skipn 8 (rev' (bytes_of 8 (recent w) ++ older w)).

(* A move adds an amount, and then shifts some bytes out. *)
Definition move (w : option writer) '(amount, count) : option writer :=
  match w with
  | Some w => option_map (Nat.iter count shift_byte) (add amount w)
  | None => None
  end.

(* The same move on a number that has no bound, and on the count of bytes shifted. *)
Definition unbounded_move '(v, shifted) '(amount, count) : Z * nat :=
  (span count * (v + amount), (count + shifted)%nat).

(* The writer whose bytes and registers, side by side, are v. *)
Definition holding '(v, shifted) : writer :=
  {| older := bytes_of shifted (v / 2 ^ 128); recent := (v / 2 ^ 64) mod 2 ^ 64;
     register := v mod 2 ^ 64 |}.

Ltac words := Z.div_mod_to_equations; lia.

Lemma add_holding v shifted amount :
  0 <= v -> 0 <= amount < 2 ^ 64 -> v + amount < span shifted * 2 ^ 64 ->
  add amount (holding (v, shifted)) = Some (holding (v + amount, shifted)).
Proof.
  intros V A T. unfold add. replace (_ || _) with false by lia. cbn [holding older recent register].
  set (carry := if _ <? _ then 0 else 1).
  assert (C : (v + amount) / 2 ^ 64 = v / 2 ^ 64 + carry /\ 0 <= carry <= 1)
    by (subst carry; destruct (_ <? _) eqn:?; words).
  clearbody carry. rewrite !Zplus_mod_idemp_l. change (2 ^ 128) with (2 ^ 64 * 2 ^ 64).
  rewrite <- !Z.div_div by lia. destruct C as [C R].
  assert (0 <= v / 2 ^ 64 /\ (v + amount) / 2 ^ 64 < span shifted) as U by (clear C; words).
  rewrite C in *. revert U. generalize (v / 2 ^ 64). clear - R. intros u U.
  destruct (Z.ltb_spec (u mod 2 ^ 64 + carry) (2 ^ 64)).
  - now replace ((u + carry) / 2 ^ 64) with (u / 2 ^ 64) by words.
  - rewrite a_carry_adds_one_through_any_run by words.
    now replace ((u + carry) / 2 ^ 64) with (u / 2 ^ 64 + 1) by words.
Qed.

Lemma shift_holding v shifted : shift_byte (holding (v, shifted)) = holding (256 * v, S shifted).
Proof.
  unfold shift_byte. cbn [holding older recent register bytes_of].
  f_equal; [f_equal; [|f_equal] | |]; words.
Qed.

Lemma move_holding v shifted amount count :
  0 <= v -> 0 <= amount < 2 ^ 64 -> v + amount < span shifted * 2 ^ 64 ->
  move (Some (holding (v, shifted))) (amount, count) =
  Some (holding (unbounded_move (v, shifted) (amount, count))).
Proof.
  intros V A T. cbn [move unbounded_move]. rewrite add_holding by assumption.
  cbn [option_map]. f_equal. induction count as [|count IH].
  - now rewrite Z.mul_1_l.
  - cbn [Nat.iter nat_rect]. unfold Nat.iter in IH. now rewrite IH, shift_holding, span_S, Z.mul_assoc.
Qed.

Lemma written_holding v shifted : 0 <= v ->
  written (holding (v, shifted)) = rev (bytes_of shifted (v / 2 ^ 64)).
Proof.
  intro V. unfold written, rev'. rewrite <- rev_alt. cbn [holding older recent].
  rewrite <- bytes_of_app by now apply Z.mod_pos_bound.
  replace (span 8 * _ + _) with (v / 2 ^ 64) by (change (span 8) with (2 ^ 64); words).
  rewrite skipn_rev, bytes_of_length. f_equal. replace (8 + shifted - 8)%nat with shifted by lia.
  rewrite Nat.add_comm. generalize (v / 2 ^ 64).
  induction shifted; intro; cbn [Nat.add bytes_of firstn]; congruence.
Qed.

(* For any moves at all, so long as the number ends below 1. *)
Theorem the_writer_holds_the_unbounded_number moves :
  Forall (fun '(amount, _) => 0 <= amount < 2 ^ 64) moves ->
  let '(v, shifted) := fold_left unbounded_move moves (0, O) in
  0 <= v /\
  (v < span shifted * 2 ^ 64 -> fold_left move moves (Some empty) = Some (holding (v, shifted))).
Proof.
  induction moves as [|[amount count] moves IH] using rev_ind; [easy|].
  intros [M A%Forall_inv]%Forall_app. specialize (IH M). rewrite !fold_left_app.
  destruct (fold_left unbounded_move moves _) as [v shifted], IH as [V IH].
  cbn [fold_left unbounded_move]. pose proof (span_pos count). split; [nia|]. intro T.
  assert (v + amount < span shifted * 2 ^ 64) by (rewrite span_add in T; nia).
  rewrite IH by lia. now apply move_holding.
Qed.

Section Encoder.
  Context {table : Type} (m : machine table).

  (* The engine's register lies in the writer's, under the bits that do not yet fill a byte. *)
  Definition above (st : state) : nat := shifts st mod 8.
  Definition below (st : state) : nat := 64 - bits m - above st.

  (* MachineEncoder::Put. Of the state it reads only the width, the window and `above`. *)
  Definition put '(st, w) '(t, s) : state * option writer :=
    let '(offset, new_width) := part m (width st) t s in
    let n := snd (renormalise m (window st + offset) new_width) in
    (step m st (t, s), move w (two (below st) * offset, ((above st + n) / 8)%nat)).

  (* MachineEncoder::Finish. *)
  Definition write (steps : list (table * nat)) : option (list Z) :=
    let '(st, w) := fold_left put steps (first m, Some empty) in
    let '(v, k) := ending m (low st) (window st) (width st) in
    option_map written
      (move w (two (below st) * (two k * v - low st), ((above st + bits m - k + 7) / 8)%nat)).

  Definition writes_its_bytes : Prop :=
    forall steps, takes m steps -> write steps = Some (to_bytes (encode m steps)).

  Variable invariant : state -> Prop.
  Hypothesis is_sound : sound m invariant.
  Hypothesis none_early : early m = never.
  Hypothesis narrow_enough : forall st, invariant st -> width st <= two (bits m).
  Hypothesis has_room :
    (bits m <= 57 \/ bits m <= 64 /\ forall x w, snd (renormalise m x w) mod 8 = 0)%nat.

  Definition placed (st : state) : Z * nat := (two (below st) * low st, (shifts st / 8)%nat).

  Lemma eighths n : (n = 8 * (n / 8) + n mod 8 /\ n mod 8 < 8)%nat.
  Proof. split; [now apply Nat.div_mod | now apply Nat.mod_upper_bound]. Qed.

  Lemma move_placed st offset count : good m invariant st -> (bits m + above st <= 64)%nat ->
    0 <= offset < width st ->
    move (Some (holding (placed st))) (two (below st) * offset, count) =
    Some (holding (two (8 * count + below st) * (offset + low st), (count + shifts st / 8)%nat)).
  Proof.
    intros (I%narrow_enough & L & _ & T) R Offset. pose proof (two_pos (below st)).
    pose proof (eighths (shifts st)).
    assert (two (below st) * two (bits m) <= two 64)
      by (rewrite <- two_add; apply two_le; unfold below; lia).
    assert (two (below st) * two (bits m + shifts st) = span (shifts st / 8) * two 64)
      by (unfold span; rewrite <- !two_add; f_equal; unfold below, above in *; lia).
    change (two 64) with (2 ^ 64) in *. clear has_room H0 R.
    unfold placed. rewrite move_holding by nia. cbn [unbounded_move]. do 3 f_equal.
    unfold span. rewrite two_add. ring.
  Qed.

  Lemma put_steps steps : takes m steps -> let st := run m steps in
    (bits m + above st <= 64)%nat /\ (57 < bits m -> above st = 0)%nat /\
    fold_left put steps (first m, Some empty) = (st, Some (holding (placed st))).
  Proof.
    induction steps as [|[t s] steps IH] using rev_ind.
    { intros _. unfold placed, above. cbn [run fold_left first low shifts]. rewrite Z.mul_0_r.
      change (0 mod 8)%nat with 0%nat. repeat split. lia. }
    intros [T C%Forall_inv]%Forall_app. destruct (IH T) as (R & A & E).
    pose proof (good_run _ _ is_sound _ T) as G. unfold run in *. rewrite !fold_left_app, E.
    set (st := fold_left _ steps _) in *. clear IH E. cbn [fold_left put].
    destruct (parts _ _ is_sound st t (proj1 G) s C) as (_ & P & _). unfold step.
    rewrite whole_never, none_early in * by assumption. destruct (part m _ t s) as [offset w].
    unfold inside in P. cbn [fst snd] in P. rewrite move_placed by (assumption || lia).
    assert (N : (57 < bits m -> snd (renormalise m (window st + offset) w) mod 8 = 0)%nat)
      by (destruct has_room as [|[]]; [lia | auto]).
    assert (bits m <= 64)%nat by lia.
    destruct (renormalise m _ w) as [x n]. unfold placed, below, above, never in *.
    cbn [snd low shifts Nat.add] in *. rewrite two_0, Z.mul_1_l, Z.mul_assoc, <- two_add.
    pose proof (eighths n). pose proof (eighths (shifts st)). pose proof (eighths (n + shifts st)).
    pose proof (eighths (shifts st mod 8 + n)). clear has_room G P.
    do 2 (split; [lia|]). do 4 f_equal; [do 2 f_equal|]; lia.
  Qed.

  Theorem the_writer_writes_the_machines_bytes : writes_its_bytes.
  Proof.
    intros steps T. unfold write, encode. destruct (put_steps steps T) as (R & _ & ->).
    pose proof (good_run _ _ is_sound _ T) as G. set (st := run m steps) in *.
    destruct (ending m _ _ _) as [v k] eqn:E.
    destruct (ending_fits _ _ is_sound _ _ _ G E) as (l & N & -> & V & Lo & Hi).
    pose proof (two_pos k). pose proof (narrow_enough _ (proj1 G)).
    assert (K : (k <= bits m)%nat) by (apply two_le; lia).
    rewrite move_placed by (assumption || lia). cbn [option_map]. f_equal.
    rewrite Z.sub_add, Z.mul_assoc, <- two_add. unfold to_bytes. rewrite digits_length.
    pose proof (eighths (shifts st)). pose proof (eighths (l + 7)).
    pose proof (eighths (above st + bits m - k + 7)). unfold below, above in *. clear has_room.
    set (count := ((l + 7) / 8)%nat) in *. replace (_ + shifts st / 8)%nat with count by lia.
    set (pad := (8 * count - l)%nat). replace (_ + k)%nat with (pad + 64)%nat by lia.
    rewrite written_holding by (apply Z.mul_nonneg_nonneg; [apply Z.lt_le_incl, two_pos | lia]).
    rewrite first_bytes_prefix. do 2 f_equal. replace (8 * count)%nat with (l + pad)%nat by lia.
    rewrite <- (app_nil_r (digits l v)), prefix_digits, two_add by assumption.
    replace (prefix pad []) with 0 by (generalize pad as n; induction n; auto).
    change (two 64) with (2 ^ 64). words.
  Qed.
End Encoder.
