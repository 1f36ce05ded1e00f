(* A machine that meets the one-step conditions decodes every message that it encoded. *)
From Acref Require Import Machine.

Section RoundTrip.
  Context {table : Type} (m : machine table) (invariant : state -> Prop).
  Hypothesis is_sound : sound m invariant.

  (* The invariant, and that the interval lies in [0, 1). *)
  Definition good (st : state) : Prop :=
    invariant st /\ 0 <= low st /\ 0 < width st /\ low st + width st <= two (bits m + shifts st).

  (* The stream, read as a binary fraction, lies in the state's interval. *)
  Definition within (st : state) (stream : list bool) : Prop :=
    low st <= prefix (bits m + shifts st) stream < low st + width st.

  Lemma good_first : good (first m).
  Proof.
    destruct (starts _ _ is_sound). unfold good. cbn. rewrite Nat.add_0_r. intuition lia.
  Qed.

  Lemma good_step st t s : good st -> codable m t s = true -> good (step m st (t, s)).
  Proof.
    intros (I & L & W & T) C. split; [now apply (keeps _ _ is_sound)|].
    destruct (parts _ _ is_sound st t I s C) as (_ & P & _). unfold step, inside, whole in *.
    set (e := early m _ _) in *. destruct (part m _ t s) as [offset w], (renormalise m _ w) as [x n].
    cbn [fst snd low width shifts] in *.
    replace (bits m + (e + n + shifts st))%nat with (n + (e + (bits m + shifts st)))%nat by lia.
    rewrite (two_add n), (two_add e). pose proof (two_pos n). pose proof (two_pos e).
    assert (0 <= offset + two e * low st) by nia.
    assert (offset + two e * low st + w <= two e * two (bits m + shifts st)) by nia. nia.
  Qed.

  Lemma good_steps steps : takes m steps -> forall st, good st -> good (fold_left (step m) steps st).
  Proof. induction 1 as [|[t s]]; cbn [fold_left]; auto using good_step. Qed.

  Lemma good_run steps : takes m steps -> good (run m steps).
  Proof. intro. now apply good_steps, good_first. Qed.

  (* The decoder that has followed the encoder to a state. *)
  Definition beside (st : state) (stream : list bool) : decoder :=
    {| code := prefix (bits m + shifts st) stream - low st; own_window := window st;
       own_width := width st; unread := skipn (bits m + shifts st) stream |}.

  Lemma only_its_part w t s c : divides m w t -> holds m w t c s = true ->
    find (holds m w t c) (seq 0 (entries m t)) = Some s.
  Proof.
    intros D H. assert (C : codable m t s = true) by (unfold holds in H; now destruct codable).
    destruct (find _ _) as [r|] eqn:F.
    - apply find_some in F as [_ R]. f_equal. unfold holds in *. rewrite C in H.
      destruct (codable m t r) eqn:C'; [|discriminate].
      destruct (D s C) as (_ & _ & A), (D r C') as (_ & _ & B).
      specialize (A r). specialize (B s). unfold apart in *.
      destruct (part m w t s), (part m w t r). cbn [fst snd] in *.
      destruct (lt_eq_lt_dec r s) as [[O|O]|O]; [specialize (B O C) | | specialize (A O C')]; lia.
    - rewrite (find_none _ _ F s) in H; [discriminate|]. apply in_seq. destruct (D s C). lia.
  Qed.

  (* A stream in the interval after a step was in the one before, and in that step's part. *)
  Lemma one_step st t s stream : good st -> codable m t s = true ->
    within (step m st (t, s)) stream ->
    within st stream /\
    decode_step m (beside st stream) t = Some (s, beside (step m st (t, s)) stream).
  Proof.
    intros (I & _) C. pose proof (parts _ _ is_sound st t I) as D.
    pose proof (fun c => only_its_part _ t s c D) as F. destruct (D s C) as (_ & P & _).
    unfold within, decode_step, beside, step, inside. unfold holds at 1 in F. rewrite C in F.
    cbn [code own_window own_width unread]. set (e := early m _ _).
    destruct (part m _ t s) as [offset w] eqn:E. destruct (renormalise m _ w) as [x n] eqn:R.
    unfold inside, whole in P. fold e in P. cbn [fst snd low window width shifts] in *.
    set (a := (bits m + shifts st)%nat).
    replace (bits m + (e + n + shifts st))%nat with (a + e + n)%nat by lia.
    rewrite (prefix_add (a + e)), (prefix_add a), skipn_add. intro H.
    pose proof (prefix_bound n (skipn (a + e) stream)). pose proof (prefix_bound e (skipn a stream)).
    assert (offset + two e * low st <= two e * prefix a stream + prefix e (skipn a stream)
            < offset + two e * low st + w) by nia.
    split; [clear H; nia|]. rewrite F, E, R, skipn_add by lia. do 3 f_equal. ring.
  Qed.

  Lemma all_steps steps stream : takes m steps -> forall st, good st ->
    within (fold_left (step m) steps st) stream ->
    within st stream /\ decode_from m (beside st stream) (map fst steps) = Some (map snd steps).
  Proof.
    induction 1 as [|[t s] steps C _ IH]; intros st G W; [now split|].
    destruct (IH _ (good_step _ _ _ G C) W) as [W' D].
    destruct (one_step _ _ _ _ G C W') as [W'' D']. split; [assumption|].
    cbn [map fst snd decode_from]. now rewrite D', D.
  Qed.

  (* This covers every ending that an engine's page allows, and not only the one in its rules. *)
  Theorem any_stream_in_the_interval_decodes steps stream : takes m steps ->
    within (run m steps) stream -> decode m (map fst steps) stream = Some (map snd steps).
  Proof.
    intros T W. destruct (all_steps _ _ T _ good_first W) as [_ <-].
    unfold decode, open, beside. cbn. now rewrite Nat.add_0_r, Z.sub_0_r.
  Qed.

  Lemma ending_fits st v k : good st -> ending m (low st) (window st) (width st) = (v, k) ->
    exists l, (bits m + shifts st = l + k)%nat /\ finish m st = digits l v /\ 0 <= v < two l /\
      low st <= two k * v /\ two k * (v + 1) <= low st + width st.
  Proof.
    intros (I & L & W & T) E. pose proof (ends _ _ is_sound st I) as H. unfold finish.
    rewrite E in *. pose proof (two_pos k). assert (0 <= v) by nia.
    assert (k <= bits m + shifts st)%nat by (apply two_le; nia).
    exists (bits m + shifts st - k)%nat. set (l := (_ - k)%nat).
    replace (bits m + shifts st)%nat with (l + k)%nat in * by lia. rewrite two_add in T.
    repeat split; try lia. nia.
  Qed.

  Lemma finish_within st tail : good st -> within st (finish m st ++ tail).
  Proof.
    intro G. destruct (ending m (low st) (window st) (width st)) as [v k] eqn:E.
    destruct (ending_fits _ _ _ G E) as (l & N & -> & V & H). unfold within.
    rewrite N, prefix_digits by assumption. pose proof (prefix_bound k tail). lia.
  Qed.

  Theorem machine_round_trips : round_trips m.
  Proof.
    intros steps tail T. apply any_stream_in_the_interval_decodes, finish_within, good_run; auto.
  Qed.

  Lemma decode_with_model model symbols : forall seen d,
    decode_from m d (map fst (modelled model seen symbols)) = Some symbols ->
    decode_with m model seen d (length symbols) = Some symbols.
  Proof.
    induction symbols as [|s symbols IH]; intros seen d; [reflexivity|].
    cbn [modelled map fst decode_from decode_with length].
    destruct (decode_step m d (model seen)) as [[r d']|]; [|discriminate].
    destruct (decode_from m d' _) eqn:E; [|discriminate]. intros [= -> ->]. now rewrite IH.
  Qed.

  Theorem any_adaptive_model_round_trips model symbols tail :
    let steps := modelled model [] symbols in
    takes m steps ->
    decode_with m model [] (open m (encode m steps ++ tail)) (length symbols) = Some symbols.
  Proof.
    intros steps T. apply decode_with_model. etransitivity; [apply machine_round_trips, T|].
    f_equal. subst steps. clear T. generalize (@nil nat).
    induction symbols; intro seen; cbn; congruence.
  Qed.
End RoundTrip.
