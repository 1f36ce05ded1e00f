(* The engine `rans` (spec/engines/rans.md), down to its bytes. *)
From Acref Require Import Bits Bytes Tables.

Record layout := { digit_bytes : nat; state_bytes : nat; L : Z; largest : Z }.

Definition rans32 := {| digit_bytes := 1; state_bytes := 4; L := 2 ^ 23; largest := 2 ^ 16 |}.
Definition rans64 := {| digit_bytes := 4; state_bytes := 8; L := 2 ^ 31; largest := 2 ^ 31 |}.

(* The number in the next `count` bytes, and the bytes after them. *)
Fixpoint take (count : nat) (stream : list Z) : option (Z * list Z) :=
  match count, stream with
  | O, _ => Some (0, stream)
  | S count, b :: stream => option_map (fun '(v, rest) => (b + 256 * v, rest)) (take count stream)
  | S _, [] => None
  end.

Lemma take_bytes count rest : forall v, 0 <= v < span count ->
  take count (bytes_of count v ++ rest) = Some (v, rest).
Proof.
  induction count as [|count IH]; intros v V; cbn [bytes_of app take].
  - change (span 0) with 1 in V. do 2 f_equal. lia.
  - rewrite span_S in V. rewrite IH by (Z.div_mod_to_equations; lia). cbn [option_map].
    do 2 f_equal. Z.div_mod_to_equations. lia.
Qed.

Section Rans.
  Variable sizes : layout.
  Let B := span (digit_bytes sizes).
  Let L := L sizes.

  (* RANS-1. The totals that divide L are the powers of two. *)
  Definition rans_codable '(t, s) : bool := fits (largest sizes) t s && (L mod total t =? 0).

  (* The loops of RANS-2 and RANS-4. Three rounds are enough for either. *)
  Fixpoint emit (fuel : nat) (limit x : Z) (stream : list Z) : Z * list Z :=
    match fuel with
    | S fuel => if x <? limit then (x, stream)
                else emit fuel limit (x / B) (bytes_of (digit_bytes sizes) (x mod B) ++ stream)
    | O => (x, stream)
    end.

  Fixpoint refill (fuel : nat) (x : Z) (stream : list Z) : option (Z * list Z) :=
    if L <=? x then Some (x, stream) else
    match fuel, take (digit_bytes sizes) stream with
    | S fuel, Some (digit, stream) => refill fuel (B * x + digit) stream
    | _, _ => None
    end.

  (* RANS-2. *)
  Definition push '(t, s) '(x, stream) : Z * list Z :=
    let f := frequency t s in
    let '(x, stream) := emit 3 (B * L / total t * f) x stream in
    (x / f * total t + x mod f + start t s, stream).

  (* RANS-3. *)
  Definition rans_encode (steps : list (list Z * nat)) : list Z :=
    let '(x, stream) := fold_right push (L, []) steps in bytes_of (state_bytes sizes) x ++ stream.

  (* RANS-4. It returns the symbols, the last state and the bytes that it did not read. *)
  Fixpoint pop (tables : list (list Z)) (x : Z) (stream : list Z) : option (list nat * Z * list Z) :=
    match tables with
    | [] => Some ([], x, stream)
    | t :: tables =>
      match holder t (x mod total t) with
      | None => None
      | Some s =>
        match refill 3 (x / total t * frequency t s + x mod total t - start t s) stream with
        | None => None
        | Some (x, stream) =>
          option_map (fun '(symbols, x, rest) => (s :: symbols, x, rest)) (pop tables x stream)
        end
      end
    end.

  (* RANS-5. *)
  Definition rans_decode (tables : list (list Z)) (stream : list Z) :=
    match take (state_bytes sizes) stream with
    | Some (x, stream) => if (L <=? x) && (x <? B * L) then pop tables x stream else None
    | None => None
    end.

  Definition rans_round_trips : Prop :=
    forall steps tail, forallb rans_codable steps = true ->
      rans_decode (map fst steps) (rans_encode steps ++ tail) = Some (map snd steps, L, tail).

  Hypothesis sizes_fit : 0 < L <= B ^ 3 /\ B * L <= span (state_bytes sizes).

  Lemma emit_range least fuel : 0 < least -> forall x stream,
    least <= x < B ^ Z.of_nat fuel * (B * least) ->
    least <= fst (emit fuel (B * least) x stream) < B * least.
  Proof.
    intro P. assert (0 < B) by apply span_pos.
    induction fuel as [|fuel IH]; intros x stream X; cbn [emit].
    - cbn [fst]. change (B ^ _) with 1 in X. lia.
    - destruct (Z.ltb_spec x (B * least)); [cbn [fst]; lia|].
      rewrite Nat2Z.inj_succ, Z.pow_succ_r in X by lia.
      apply IH. split; [apply Z.div_le_lower_bound | apply Z.div_lt_upper_bound]; lia.
  Qed.

  Lemma refill_undoes_emit limit tail result fuel : forall x stream spare, x < B * L ->
    (forall more, refill (more + spare) x (stream ++ tail) = result) ->
    let '(x, stream) := emit fuel limit x stream in refill (fuel + spare) x (stream ++ tail) = result.
  Proof.
    assert (P : 0 < B) by apply span_pos.
    induction fuel as [|fuel IH]; intros x stream spare X R; cbn [emit]; [apply R|].
    destruct (x <? limit); [apply R|]. rewrite Nat.add_succ_comm.
    assert (x / B < L) by (apply Z.div_lt_upper_bound; lia). apply IH; [nia|]. intro more.
    rewrite Nat.add_succ_r. cbn [refill]. rewrite (proj2 (Z.leb_gt _ _)) by assumption.
    rewrite <- app_assoc, take_bytes, <- Z.div_mod; [apply R | lia | now apply Z.mod_pos_bound].
  Qed.

  Lemma pop_undoes_push steps tail : 1 < B -> forallb rans_codable steps = true ->
    let '(x, stream) := fold_right push (L, []) steps in
    L <= x < B * L /\ pop (map fst steps) x (stream ++ tail) = Some (map snd steps, L, tail).
  Proof.
    intro P. induction steps as [|[t s] steps IH]; [split; [nia | reflexivity]|].
    intros [[(Slice & _ & A & F & T)%fits_spec D%Z.eqb_eq]%andb_prop C]%andb_prop.
    specialize (IH C). cbn [fold_right]. destruct (fold_right _ _ _) as [x stream], IH as [X IH].
    cbn [push map fst snd pop]. pose proof (holder_spec t s) as Holder. unfold stop in Holder.
    set (n := total t) in *. set (f := frequency t s) in *. set (a := start t s) in *.
    apply Z.mod_divide in D as [m D]; [|lia]. assert (M : 0 < m) by nia.
    replace (B * L / n * f) with (B * (m * f)) by (rewrite D, !Z.mul_assoc, Z.div_mul; lia).
    assert (Least : 0 < m * f <= L) by nia.
    assert (Enough : B * L <= B ^ 3 * (B * (m * f))).
    { apply Z.le_trans with (B * B ^ 3 * 1); [nia|]. assert (0 < B * B ^ 3) by nia.
      clear - H Least. revert H Least. generalize (B ^ 3) (m * f). nia. }
    pose proof (emit_range (m * f) 3 ltac:(lia) x stream ltac:(lia)) as Y.
    pose proof (refill_undoes_emit (B * (m * f)) tail (Some (x, stream ++ tail)) 3 x stream 0) as R.
    destruct (emit _ _ _ _) as [y longer]. cbn [fst Nat.add] in Y, R.
    assert (Q : m <= y / f < B * m)
      by (split; [apply Z.div_le_lower_bound | apply Z.div_lt_upper_bound]; lia).
    pose proof (Z.mod_pos_bound y f F) as Rest. split.
    - rewrite D. clear - Q Rest A T. nia.
    - rewrite <- (Z.mod_unique_pos (y / f * n + y mod f + a) n (y / f) (y mod f + a)) by lia.
      rewrite <- (Z.div_unique_pos (y / f * n + y mod f + a) n (y / f) (y mod f + a)) by lia.
      rewrite Holder by (assumption || lia). fold f a.
      replace (y / f * f + (y mod f + a) - a) with y by (pose proof (Z.div_mod y f); lia).
      rewrite R, IH; [reflexivity | lia |].
      intro more. destruct (more + 0)%nat; cbn [refill]; now rewrite (proj2 (Z.leb_le L x)).
  Qed.

  Lemma any_layout_round_trips : 1 < B -> rans_round_trips.
  Proof.
    intros P steps tail C. pose proof (pop_undoes_push steps tail P C) as H.
    unfold rans_encode, rans_decode. destruct (fold_right _ _ _) as [x stream], H as [X H].
    rewrite <- app_assoc, take_bytes by lia. now replace (_ && _) with true by lia.
  Qed.
End Rans.

Theorem rans_32_round_trips : rans_round_trips rans32.
Proof. now apply any_layout_round_trips. Qed.

Theorem rans_64_round_trips : rans_round_trips rans64.
Proof. now apply any_layout_round_trips. Qed.
