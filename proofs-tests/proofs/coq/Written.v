(* Each engine that fast/ runs on the carry writer meets the conditions of CarryWriter.v. *)
From Acref Require Import Plain CarryWriter Range Wnc Chevion Skew.

Theorem range_writes_its_bytes : writes_its_bytes range.
Proof.
  apply (the_writer_writes_the_machines_bytes _ _ range_sound eq_refl).
  - intros st [_ W]. change (two _) with (2 ^ 64). lia.
  - right. split; [reflexivity|]. intros x. cbn [range renormalise widen snd].
    induction (Z.to_nat _) as [|fuel IH]; intro w; cbn [shifts_until]; [reflexivity|].
    destruct (w <? _); [|reflexivity]. now rewrite <- Nat.add_mod_idemp_r, IH.
Qed.

Theorem the_bitwise_engines_write_their_bytes b : (2 <= b <= 57)%nat ->
  writes_its_bytes (wnc b) /\ writes_its_bytes (chevion b) /\
  writes_its_bytes (rissanen_mohiuddin b) /\ writes_its_bytes (skew b).
Proof.
  intros [B Room]. repeat split; eapply the_writer_writes_the_machines_bytes;
    eauto using wnc_sound, chevion_sound, rissanen_mohiuddin_sound, skew_sound.
  2-4: intros st [_ W]; change (two (bits _)) with (two b); lia.
  intros st (L & H & _). cbn [wnc bits]. replace b with (2 + (b - 2))%nat by lia.
  rewrite two_add. change (two 2) with 4. lia.
Qed.
