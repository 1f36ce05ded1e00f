(* The coded symbols of `opus` (spec/engines/opus.md). Its plain bits lie after them in the frame,
   so here they are part of whatever follows the stream. *)
From Coq Require Import QArith.
From Acref Require Import Plain RoundTrip Length.

(* OPUS-2. *)
Definition opus_part (w a f n : Z) : Z * Z :=
  let r := w / n in if a =? 0 then (0, w - r * (n - f)) else (w - r * (n - a), r * f).

(* OPUS-4. No block is wider than the interval, and one of half that size always fits. *)
Definition widest_block (l x w : Z) : Z * nat :=
  let b := Z.to_nat (Z.log2 w) in
  let k := div_up l (two b) in
  if two b * (k + 1) <=? l + w then (k, b) else round_up l x w.

Definition opus : machine (list Z) := {|
  bits := 31; first_width := 2 ^ 31; entries := @length Z; codable := fits 65536; early := never;
  part := sliced opus_part; renormalise := widen (2 ^ 23 + 1) 8; ending := widest_block
|}.

Lemma opus_sound : sound opus (between (2 ^ 23 + 1) (2 ^ 31)).
Proof.
  apply plain_sound with (stride := 8%nat); try reflexivity; [cbn; lia | |].
  - intros w t W. eapply sliced_divides; try reflexivity. intros a f n A F N.
    unfold inside, opus_part. pose proof (floor_spec w n ltac:(lia)).
    assert (0 < w / n) by (apply Z.div_str_pos; lia).
    split; [|intros b g B _ _; destruct (Z.eqb_spec b 0); [lia|]];
      destruct (Z.eqb_spec a 0); cbn [fst snd]; nia.
  - intros l x w W. cbn [opus ending]. unfold widest_block.
    destruct (_ <=? _) eqn:E; [|apply round_up_lands; lia].
    split; [apply div_up_spec, two_pos | now apply Z.leb_le].
Qed.

Theorem opus_round_trips : round_trips opus.
Proof. exact (machine_round_trips _ _ opus_sound). Qed.

(* OPUS-8. *)
Definition opus_least '(t, s) : Q :=
  let '(f, n) := (frequency t s, total t) in
  if start t s =? 0 then over f n else over (f * (2 ^ 23 - n)) (n * 2 ^ 23).
Definition opus_most '(t, s) : Q :=
  let '(f, n) := (frequency t s, total t) in
  if start t s =? 0 then over (f * 2 ^ 23 + n * (n - f)) (n * 2 ^ 23) else over f n.

Theorem opus_length : length_within opus opus_least opus_most.
Proof.
  apply (machine_length _ _ _ _ opus_sound).
  - intros st t s [W _] C%fits_spec. rewrite whole_never by reflexivity.
    cbn [opus part opus_least opus_most]. unfold sliced, opus_part.
    set (n := total t) in *. set (w := width st) in *. set (f := frequency t s) in *.
    assert (N : 0 < f <= n /\ n <= 65536) by lia. clear C.
    pose proof (floor_spec w n ltac:(lia)) as D. revert D. generalize (w / n). intros r D.
    assert (R : 0 <= (w - n * r) * 2 ^ 23 <= n * w) by nia.
    assert (forall x, 0 <= x -> 0 <= (w - n * r) * 2 ^ 23 * x <= n * w * x) as X by (clear - R; nia).
    pose proof (X f). pose proof (X (n - f)).
    destruct (start t s =? 0); cbn [snd]; apply over_between; try lia; nia.
  - intros st [W _]. cbn [opus ending]. unfold widest_block. pose proof (two_cells (width st)).
    pose proof (two_le (Z.to_nat (Z.log2 (width st) - 1)) (Z.to_nat (Z.log2 (width st)))).
    destruct (_ <=? _); cbn [round_up snd]; lia.
Qed.
