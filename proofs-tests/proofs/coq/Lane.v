(* One lane of `interleaved` (spec/engines/interleaved.md), with its words side by side. How the
   words of many lanes share a stream is not stated here. *)
From Acref Require Import Plain RoundTrip.

(* LANES-3 to LANES-6, for words of this many bits. *)
Definition lane (word : nat) : machine (list Z) := {|
  bits := 0; first_width := 1; entries := @length Z; codable := fits (two (word - 1));
  early := fun w _ => if w <? two (word - 1) then word else O;
  part := sliced (fun w a f n => (w * a / n, w * f / n));
  renormalise := fun _ _ => (0, O); ending := all_of_low
|}.

Lemma lane_divides word w t : 0 < w -> divides (lane word) (whole (lane word) w t) t.
Proof.
  intro W. assert (T : two (word - 1) <= whole (lane word) w t).
  { unfold whole. cbn [lane early]. pose proof (two_pos word). pose proof (two_le (word - 1) word).
    destruct (Z.ltb_spec w (two (word - 1))); [nia | rewrite two_0; lia]. }
  revert T. generalize (whole (lane word) w t). clear. intros w T.
  eapply sliced_divides; try reflexivity. intros a f n A F N. unfold inside. cbn [fst snd].
  assert (O : forall b, a + f <= b -> w * a / n + w * f / n <= w * b / n).
  { intros b B. apply Z.div_le_lower_bound; [lia|].
    pose proof (floor_spec (w * a) n). pose proof (floor_spec (w * f) n). nia. }
  split; [|auto]. repeat split; [apply Z.div_pos; nia | apply Z.div_str_pos; nia |].
  specialize (O n). rewrite Z.div_mul in O; lia.
Qed.

Lemma lane_sound word : sound (lane word) (fun st => 0 < width st).
Proof.
  split.
  - cbn. lia.
  - intros. now apply lane_divides.
  - intros st t s W C. destruct (lane_divides word _ t W s C) as (_ & (_ & P & _) & _).
    unfold step. destruct (part _ _ t s). cbn [lane renormalise width snd] in *. rewrite two_0. lia.
  - intros st W. exact (all_of_low_lands (low st) 0 _ W).
Qed.

Theorem lane_round_trips word : round_trips (lane word).
Proof. exact (machine_round_trips _ _ (lane_sound word)). Qed.
