(* From bits to bytes: each engine's stream as its page frames it, and that it still decodes. *)
From Acref Require Import Plain RoundTrip Decisions Cabac Av1 Opus.

Lemma prefix_of_bytes count k tail : forall stream,
  prefix (8 * count + k) (of_bytes (first_bytes count stream) ++ tail) =
  two k * prefix (8 * count) stream + prefix k tail.
Proof.
  induction count as [|count IH]; intro stream; [cbn; lia|].
  replace (8 * S count)%nat with (8 + 8 * count)%nat by lia.
  cbn [first_bytes of_bytes flat_map]. fold (of_bytes (first_bytes count (skipn 8 stream))).
  rewrite <- app_assoc, <- Nat.add_assoc, prefix_digits, IH by apply prefix_bound.
  rewrite (prefix_add 8), two_add. ring.
Qed.

Lemma prefix_shorter n k stream : prefix n stream = prefix (n + k) stream / two k.
Proof. eapply Z.div_unique_pos; [apply (prefix_bound k) | apply prefix_add]. Qed.

Lemma prefix_nil n : prefix n [] = 0.
Proof. induction n; auto. Qed.

Lemma whole_bytes n : (8 * (n / 8) <= n < 8 * (n / 8) + 8)%nat.
Proof. pose proof (Nat.div_mod n 8). pose proof (Nat.mod_upper_bound n 8). lia. Qed.

(* CORE-7: a decoder cannot tell zeros from the end of its stream. *)
Lemma decode_zeros {table} (m : machine table) tables stream zeros :
  decode m tables (stream ++ repeat false zeros) = decode m tables stream.
Proof.
  set (same := fun a b => forall n k, prefix n (skipn k a) = prefix n (skipn k b)).
  assert (S : same (stream ++ repeat false zeros) stream).
  { intros n k. pose proof (prefix_zeros (k + n) stream zeros) as P.
    rewrite !prefix_add, prefix_zeros in P. lia. }
  assert (Skip : forall k a b, same a b -> same (skipn k a) (skipn k b))
    by (intros k a b H n j; now rewrite !skipn_add).
  unfold decode, open. rewrite prefix_zeros. apply (Skip (bits m)) in S. revert S.
  generalize (skipn (bits m) (stream ++ repeat false zeros)) (skipn (bits m) stream).
  generalize (prefix (bits m) stream) 0 (first_width m).
  induction tables as [|t tables IH]; intros c x w a b S; [reflexivity|].
  cbn [decode_from]. unfold decode_step. cbn [code own_window own_width unread].
  rewrite (S _ O : prefix _ a = prefix _ b). destruct (find _ _) as [s|]; [|reflexivity].
  destruct (part m _ t s), (renormalise m _ _). rewrite S. f_equal. auto.
Qed.

Section Framing.
  Context {table : Type} (m : machine table) (invariant : state -> Prop).
  Hypothesis is_sound : sound m invariant.

  Lemma padded steps count tail : takes m steps -> (length (encode m steps) <= 8 * count)%nat ->
    decode m (map fst steps) (of_bytes (first_bytes count (encode m steps)) ++ tail) =
    Some (map snd steps).
  Proof.
    intros T. unfold encode. destruct (ending m (low (run m steps)) (window (run m steps))
                                               (width (run m steps))) as [v k] eqn:E.
    destruct (ending_fits _ _ is_sound _ _ _ (good_run _ _ is_sound _ T) E) as (l & N & -> & V & H).
    rewrite digits_length. intro Room.
    apply (any_stream_in_the_interval_decodes _ _ is_sound _ _ T). unfold within.
    set (stream := _ ++ tail). enough (P : prefix l stream = v).
    { rewrite N, prefix_add, P. pose proof (prefix_bound k (skipn l stream)). lia. }
    rewrite (prefix_shorter l (8 * count - l)). replace (l + _)%nat with (8 * count + 0)%nat by lia.
    unfold stream. rewrite prefix_of_bytes, two_0, Z.mul_1_l, Z.add_0_r.
    replace (8 * count)%nat with (l + (8 * count - l))%nat at 1 by lia.
    rewrite <- prefix_shorter, <- (Nat.add_0_r l), <- (app_nil_r (digits _ v)) at 1.
    rewrite prefix_digits, two_0 by assumption. cbn [prefix]. lia.
  Qed.

  (* CORE-6, CORE-7. This is the whole stream of every engine that is not named below. *)
  Theorem the_bytes_round_trip steps tail : takes m steps ->
    decode m (map fst steps) (of_bytes (to_bytes (encode m steps)) ++ tail) = Some (map snd steps).
  Proof.
    intro T. apply padded; [assumption|]. pose proof (whole_bytes (length (encode m steps) + 7)). lia.
  Qed.

  (* A code that ends in zeros can lose them. *)
  Lemma cut steps count zeros v : takes m steps -> let st := run m steps in
    ending m (low st) (window st) (width st) = (v, O) -> (two zeros | v) ->
    (8 * count <= bits m + shifts st <= 8 * count + zeros)%nat ->
    decode m (map fst steps) (of_bytes (first_bytes count (encode m steps))) = Some (map snd steps).
  Proof.
    intros T st E [u D] Room. unfold encode. fold st.
    destruct (ending_fits _ _ is_sound _ _ _ (good_run _ _ is_sound _ T) E) as (l & N & F & V & H).
    fold st in N, F, H. rewrite F, two_0 in *.
    apply (any_stream_in_the_interval_decodes _ _ is_sound _ _ T). unfold within. fold st.
    set (k := (l - 8 * count)%nat). replace (bits m + shifts st)%nat with (8 * count + k)%nat by lia.
    rewrite <- (app_nil_r (of_bytes _)), prefix_of_bytes, prefix_nil, (prefix_shorter _ k).
    replace (8 * count + k)%nat with (l + 0)%nat by lia.
    rewrite <- (app_nil_r (digits l v)), prefix_digits, two_0, Z.mul_1_l, !Z.add_0_r by assumption.
    replace zeros with (zeros - k + k)%nat in D by lia. rewrite two_add, Z.mul_assoc in D.
    pose proof (two_pos k). rewrite D, Z.div_mul; lia.
  Qed.
End Framing.

(* VP8-5. *)
Definition vp8_bytes steps := first_bytes (Nat.max 4 (shifts (run vp8 steps) / 8 + 2)) (encode vp8 steps).

Theorem vp8_bytes_round_trip steps tail : takes vp8 steps ->
  decode vp8 (map fst steps) (of_bytes (vp8_bytes steps) ++ tail) = Some (map snd steps).
Proof.
  intro T. apply (padded _ _ vp8_sound _ _ _ T). unfold encode, finish.
  cbn [vp8 ending all_of_low bits]. fold vp8. rewrite digits_length.
  pose proof (whole_bytes (shifts (run vp8 steps))). lia.
Qed.

(* LZMA-6. The decoder skips the first byte, so the_bytes_round_trip covers it. *)
Definition lzma_bytes steps := 0 :: to_bytes (encode lzma steps).

(* FFV1-5. Only zeros may follow. *)
Definition ffv1_bytes steps := first_bytes ((shifts (run ffv1 steps) + 15) / 8) (encode ffv1 steps).

Theorem ffv1_bytes_round_trip steps : takes ffv1 steps ->
  decode ffv1 (map fst steps) (of_bytes (ffv1_bytes steps)) = Some (map snd steps).
Proof.
  intro T. eapply (cut _ _ ffv1_sound _ _ 8 _ T); [reflexivity | apply Z.divide_factor_l |].
  pose proof (whole_bytes (shifts (run ffv1 steps) + 15)). change (bits ffv1) with 16%nat. lia.
Qed.

(* AV1-5. Only zeros may follow. *)
Definition av1_bytes steps := first_bytes (shifts (run av1 steps) / 8 + 1) (encode av1 steps).

Theorem av1_bytes_round_trip steps : takes av1 steps ->
  decode av1 (map fst steps) (of_bytes (av1_bytes steps)) = Some (map snd steps).
Proof.
  intro T. eapply (cut _ _ av1_sound _ _ 14 _ T); [reflexivity | |].
  - apply Z.divide_add_r; [now exists 1 | apply Z.divide_mul_l; now exists 2].
  - pose proof (whole_bytes (shifts (run av1 steps))). change (bits av1) with 15%nat. lia.
Qed.

(* QM-4. *)
Fixpoint trim (bytes : list Z) : list Z :=
  match bytes with
  | [] => []
  | b :: rest => match b, trim rest with 0, [] => [] | _, rest => b :: rest end
  end.

Lemma trim_drops_zeros bytes : exists n, of_bytes (trim bytes) ++ repeat false n = of_bytes bytes.
Proof.
  induction bytes as [|b bytes [n IH]]; [now exists O|]. unfold of_bytes in *. cbn [trim flat_map].
  rewrite <- IH. destruct b, (trim bytes); try (exists n; cbn [flat_map]; now rewrite <- !app_assoc).
  now exists (8 + n)%nat.
Qed.

(* QM-5 and QM-7. *)
Definition stuff : list Z -> list Z := flat_map (fun b => if b =? 255 then [255; 0] else [b]).

Fixpoint unstuff (bytes : list Z) : list Z :=
  match bytes with
  | [] => []
  | b :: rest =>
    if b =? 255 then match rest with 0 :: rest => 255 :: unstuff rest | _ => [] end
    else b :: unstuff rest
  end.

(* QM-6: the stream ends, or has a marker and then anything. *)
Definition ends_the_data (after : list Z) : Prop :=
  after = [] \/ exists marker tail, after = 255 :: marker :: tail /\ marker <> 0.

Lemma unstuff_stuff data after : ends_the_data after -> unstuff (stuff data ++ after) = data.
Proof.
  intro A. induction data as [|b data IH].
  - destruct A as [->|([] & tail & -> & M)]; easy.
  - cbn [stuff flat_map]. fold stuff. destruct (b =? 255) eqn:E; cbn [app unstuff].
    + cbn. f_equal; [lia | assumption].
    + now rewrite E, IH.
Qed.

Definition qm_bytes steps := stuff (trim (to_bytes (encode qm steps))).

Theorem qm_bytes_round_trip steps after : takes qm steps -> ends_the_data after ->
  decode qm (map fst steps) (of_bytes (unstuff (qm_bytes steps ++ after))) = Some (map snd steps).
Proof.
  intros T A. unfold qm_bytes. rewrite unstuff_stuff by assumption.
  destruct (trim_drops_zeros (to_bytes (encode qm steps))) as [n E].
  now rewrite <- (decode_zeros _ _ _ n), E, <- (app_nil_r (of_bytes _)),
    (the_bytes_round_trip _ _ qm_sound).
Qed.
