(* The engine `skew` (spec/engines/skew.md), at any register width. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length Chevion.

(* CORE-14. *)
Definition zeros (t : list Z) : Z := frequency t 0.
Definition is_rarer (t : list Z) (s : nat) : bool := xorb (zeros t <? total t - zeros t) (is_one s).

(* SKEW-2. *)
Definition rare_width (b : nat) (t : list Z) : Z :=
  let rarer := Z.min (zeros t) (total t - zeros t) in
  if rarer =? 0 then 0 else two (b - 1 - Z.to_nat (Z.log2 (total t / rarer))).

(* SKEW-1, SKEW-3. *)
Definition skew (b : nat) : machine (list Z) := {|
  bits := b; first_width := two b - 1; entries := @length Z;
  codable := fun t s => fits (2 ^ 32) t s && (length t <=? 2)%nat; early := never;
  part := fun w t s => side w (w - rare_width b t) (is_rarer t s);
  renormalise := widen (two (b - 1)) 1; ending := round_up
|}.

Lemma skew_step b t s : (2 <= b)%nat -> codable (skew b) t s = true ->
  (s < length t <= 2)%nat /\ 0 <= rare_width b t < two (b - 1) /\
  (is_rarer t s = true -> 0 < rare_width b t).
Proof.
  intros B C. apply andb_prop in C as [C L]. apply Nat.leb_le in L.
  apply fits_spec in C as (H & S & _ & F & _). apply andb_prop in H as [_ H]. split; [lia|].
  assert (Z : 0 <= zeros t <= total t /\ 0 < if is_one s then total t - zeros t else zeros t).
  { destruct t as [|x [|y [|]]], s as [|[|]]; cbn in S, L, F, H |- *; try lia;
      destruct x; try destruct y; try discriminate; lia. }
  unfold rare_width, is_rarer. set (r := Z.min _ _). pose proof (two_pos (b - 1)).
  destruct (Z.eqb_spec r 0).
  - destruct (is_one s), (Z.ltb_spec (zeros t) (total t - zeros t)); cbn [xorb]; lia.
  - assert (1 <= Z.log2 (total t / r)) by (apply (Z.log2_le_mono 2), Z.div_le_lower_bound; lia).
    set (k := Z.to_nat _). pose proof (two_pos (b - 1 - k)). pose proof (two_le (b - 1) (b - 1 - k)).
    lia.
Qed.

Lemma skew_sound b : (2 <= b)%nat -> sound (skew b) (normalised b).
Proof.
  intro B. destruct (halves b B) as [E H].
  apply plain_sound with (stride := 1%nat); try reflexivity.
  - cbn [skew first_width bits]. change (two 1) with 2. lia.
  - intros w t W s C. destruct (skew_step b t s B C) as (S & Q & R). split; [apply S|]. split.
    + unfold inside. cbn [skew part]. destruct (is_rarer t s); cbn [side fst snd]; lia.
    + intros later L C'. destruct (skew_step b t later B C') as (S' & _).
      replace s with 0%nat by lia. replace later with 1%nat by lia.
      unfold apart. cbn [skew part]. unfold is_rarer. destruct (_ <? _); cbn; lia.
  - intros. apply round_up_lands. lia.
Qed.

Theorem skew_round_trips b : (2 <= b)%nat -> round_trips (skew b).
Proof. intro B. exact (machine_round_trips _ _ (skew_sound b B)). Qed.

(* SKEW-4. *)
Definition skew_share (pick : bool -> Q -> Q -> Q) b '(t, s) : Q :=
  let '(q, h) := (rare_width b t, two (b - 1)) in
  pick (is_rarer t s) (over (h - q) h) (over (2 * h - q) (2 * h)).

Theorem skew_length b :
  (2 <= b)%nat -> length_within (skew b) (skew_share least_of b) (skew_share most_of b).
Proof.
  intro B. destruct (halves b B) as [E H].
  apply (machine_length _ _ _ _ (skew_sound b B)); [|now apply round_up_is_tight].
  intros st t s W C. destruct (skew_step b t s B C) as (_ & Q & _).
  unfold normalised, between in W. rewrite whole_never by reflexivity.
  apply side_shares; [| apply over_between | apply over_le_1]; nia.
Qed.
