(* The engine `av1` (spec/engines/av1.md). A table has the differences of a step's distribution,
   which may be 0 after the first (AV1-2). *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

Ltac Zify.zify_post_hook ::= Z.div_mod_to_equations.

(* The g(s - 1) of AV1-8. *)
Definition coarse (t : list Z) (s : nat) : Z := (32768 - start t s) / 64.

(* The above(s - 1) of AV1-4. *)
Definition from (w : Z) (t : list Z) (s : nat) : Z :=
  match s with
  | O => w
  | _ => w / 256 * coarse t s / 2 + 4 * (Z.of_nat (length t) - Z.of_nat s)
  end.

Definition is_distribution (t : list Z) : bool :=
  has_slice t 0 && (total t =? 32768) && (2 <=? length t)%nat && (length t <=? 16)%nat.

(* AV1-1, AV1-4, and the code of AV1-5 with the 14 zeros that must follow the stream. *)
Definition av1 : machine (list Z) := {|
  bits := 15; first_width := 32768; entries := @length Z;
  codable := fun t s => is_distribution t && (s <? length t)%nat; early := never;
  part := fun w t s => (w - from w t s, from w t s - from w t (S s));
  renormalise := widen 32768 1;
  ending := fun l _ _ => (16384 + 32768 * div_up (l - 16384) 32768, O)
|}.

Lemma coarse_falls t a b : is_distribution t = true -> (1 <= a <= b)%nat ->
  0 <= coarse t b <= coarse t a /\ coarse t a <= 511 /\ (2 <= length t <= 16)%nat.
Proof.
  unfold is_distribution, has_slice, coarse. rewrite !andb_true_iff, !Nat.leb_le.
  intros ((((F & N) & T) & L) & M) A. pose proof (start_rises t N a b).
  pose proof (start_rises t N 1 a) as R. rewrite start_S in R. unfold stop in R.
  change (start t 0) with 0 in R. lia.
Qed.

Lemma from_falls w t a b : 32768 <= w -> is_distribution t = true -> (a < b <= length t)%nat ->
  0 <= from w t b < from w t a.
Proof.
  intros W D A. destruct b as [|b]; [lia|]. assert (R : 128 <= w / 256) by lia.
  destruct a as [|a]; cbn [from].
  - destruct (coarse_falls t (S b) (S b) D) as (G & H & L); [lia|].
    assert (0 <= w / 256 * coarse t (S b) <= w / 256 * 511) by (revert R; generalize (w / 256); nia).
    lia.
  - destruct (coarse_falls t (S a) (S b) D) as (G & _); [lia|].
    assert (0 <= w / 256 * coarse t (S b) <= w / 256 * coarse t (S a))
      by (revert R; generalize (w / 256); nia).
    lia.
Qed.

Lemma av1_sound : sound av1 (between 32768 65535).
Proof.
  apply plain_sound with (stride := 1%nat); try reflexivity; [cbn; lia | |].
  - intros w t [W _] s [D L%Nat.ltb_lt]%andb_prop. split; [assumption|].
    pose proof (fun a b => from_falls w t a b W D) as F.
    unfold inside, apart. cbn [av1 part fst snd]. split.
    + pose proof (F s (S s)). pose proof (F 0%nat s). change (from w t 0) with w in *.
      destruct s; [change (from w t 0) with w in *|]; lia.
    + intros later A [_ B%Nat.ltb_lt]%andb_prop. specialize (F (S s) later).
      destruct (Nat.eq_dec (S s) later) as [<-|]; lia.
  - intros. unfold lands. cbn [av1 ending fst snd]. unfold div_up. rewrite two_0. lia.
Qed.

Theorem av1_round_trips : round_trips av1.
Proof. exact (machine_round_trips _ _ av1_sound). Qed.

(* AV1-8, with each sum brought to one denominator. *)
Definition av1_least '(t, s) : Q :=
  match s with
  | O => over (2 ^ 13 - 16 * coarse t 1 - (Z.of_nat (length t) - 1)) (2 ^ 13)
  | _ => over (2 ^ 17 * (coarse t s - coarse t (S s)) + 516 * 7) (516 * 2 ^ 17)
  end.
Definition av1_most '(t, s) : Q :=
  match s with
  | O => over (2 ^ 17 * (516 - coarse t 1) - 516 * (8 * Z.of_nat (length t) - 9)) (516 * 2 ^ 17)
  | _ => over (128 * (coarse t s - coarse t (S s)) + 9) (2 ^ 16)
  end.

Theorem av1_size : size_within av1 av1_least av1_most.
Proof.
  apply (machine_size _ _ _ _ av1_sound). intros st t s W [D _]%andb_prop.
  unfold between in W. rewrite whole_never by reflexivity. set (w := width st) in *.
  assert (R : forall g, 0 <= g -> 256 * (w / 256 * g) <= w * g <= 258 * (w / 256 * g)).
  { assert (256 * (w / 256) <= w <= 258 * (w / 256)) as R by lia.
    revert R. generalize (w / 256). nia. }
  destruct s as [|s]; cbn [av1 part snd from av1_least av1_most].
  - destruct (coarse_falls t 1 1 D) as (G & H & L); [lia|]. specialize (R (coarse t 1)).
    set (n := Z.of_nat (length t)).
    assert (32768 * (n - 1) <= w * (n - 1) /\ w * (8 * n - 9) <= 65536 * (8 * n - 9))
      by (clear R; nia).
    apply over_between; lia.
  - destruct (coarse_falls t (S s) (S (S s)) D) as (G & _); [lia|].
    specialize (R (coarse t (S s) - coarse t (S (S s)))). apply over_between; lia.
Qed.
