(* The class LowWindow of fast/standards/windows.h, which writes the standards' streams. It keeps a
   carry above its digits, and passes it on only when a word of digits leaves. *)
From Acref Require Import Bits Bytes.

Section Window.
  (* No width is above 2^bits, and a word has this many bytes. *)
  Variables bits word : nat.

  (* `out` has the last byte first. *)
  Record window := { out : list Z; held : Z; places : nat }.

  (* A step shifts, adds to low and leaves a width. None if a carry runs out of bytes. *)
  Definition advance (w : option window) (step : nat * Z * Z) : option window :=
    let '(shift, amount, _) := step in
    match w with
    | None => None
    | Some w =>
      let held := two shift * held w + amount in
      let places := (shift + places w)%nat in
      if (places <? bits + 8 * word)%nat then Some {| out := out w; held := held; places := places |}
      else
        let places := (places - 8 * word)%nat in
        let leaving := held / two places in
        option_map
          (fun out => {| out := bytes_of word (leaving mod span word) ++ out;
                         held := held mod two places; places := places |})
          (if leaving <? span word then Some (out w) else propagate (out w))
    end.

  Definition unbounded_advance '(low, digits) (step : nat * Z * Z) : Z * nat :=
    let '(shift, amount, _) := step in (two shift * low + amount, (shift + digits)%nat).

  (* Each interval lies in the one before. *)
  Fixpoint nested (width : Z) (steps : list (nat * Z * Z)) : Prop :=
    match steps with
    | [] => True
    | (shift, amount, next) :: steps =>
      (shift <= 8 * word)%nat /\ 0 <= amount /\ 0 < next <= two bits /\
      amount + next <= two shift * width /\ nested next steps
    end.

  (* The bytes and the register add up to low, and the register needs just one bit for a carry. *)
  Definition stands_for (w : window) (width : Z) '(low, digits) : Prop :=
    exists count number,
      out w = bytes_of count number /\ digits = (8 * count + places w)%nat /\
      low = two (places w) * number + held w /\ 0 <= number /\ 0 <= held w /\
      held w + width <= 2 * two (places w) /\ low + width <= two digits /\
      (places w < bits + 8 * word)%nat.

  Lemma advance_stands w width now shift amount next : stands_for w width now ->
    nested width [(shift, amount, next)] ->
    exists w', advance (Some w) (shift, amount, next) = Some w' /\
               stands_for w' next (unbounded_advance now (shift, amount, next)).
  Proof.
    destruct now as [low digits].
    intros (count & u & Out & -> & -> & U & H & Carry & Top & P) (S & A & N & Inside & _).
    cbn [advance unbounded_advance stands_for]. pose proof (two_pos shift) as Shift.
    set (h := two shift * held w + amount). set (p := (shift + places w)%nat).
    assert (H' : 0 <= h) by (clear - H A Shift; nia).
    assert (Carry' : h + next <= 2 * two p)
      by (unfold p; rewrite two_add; clear - Carry Inside Shift; nia).
    replace (two shift * _ + amount) with (two p * u + h) by (unfold p, h; rewrite two_add; ring).
    replace (shift + (_ + _))%nat with (8 * count + p)%nat by lia.
    assert (Top' : two p * u + h + next <= two (8 * count + p))
      by (unfold p; rewrite !two_add in *; clear - Top Inside Shift; nia).
    assert (P' : (p < bits + 16 * word)%nat) by lia. clearbody h p. clear Carry Top Inside H P A.
    destruct (Nat.ltb_spec p (bits + 8 * word)) as [|Full].
    { eexists. split; [reflexivity|]. now exists count, u. }
    set (q := (p - 8 * word)%nat). assert (E : two p = span word * two q)
      by (unfold span; rewrite <- two_add; f_equal; lia).
    assert (two bits <= two q) by (apply two_le; lia).
    pose proof (two_pos q) as Q. pose proof (span_pos word) as W.
    pose proof (Z.div_mod h (two q) ltac:(lia)) as D. pose proof (Z.mod_pos_bound h _ Q) as R.
    set (leaving := h / two q) in *. assert (L : 0 <= leaving < 2 * span word)
      by (split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia).
    set (c := if leaving <? span word then 0 else 1).
    assert (C : 0 <= c /\ 0 <= leaving - span word * c < span word)
      by (subst c; destruct (Z.ltb_spec leaving (span word)); lia).
    replace (if leaving <? span word then _ else _) with (Some (bytes_of count (u + c))).
    - eexists. split; [reflexivity|].
      exists (word + count)%nat, (span word * (u + c) + leaving mod span word).
      cbn [out held places]. rewrite <- (Z.mod_unique_pos leaving _ c (leaving - span word * c)) by lia.
      rewrite bytes_of_app by lia. assert (0 <= span word * u) by (clear - W U; nia).
      rewrite E in *. repeat split; lia.
    - rewrite Out. subst c. destruct (Z.ltb_spec leaving (span word)) as [|Over]; [now rewrite Z.add_0_r|].
      symmetry. apply a_carry_adds_one_through_any_run; [assumption|].
      assert (two p <= h) by (clear - E D R Over Q; nia). rewrite two_add in Top'.
      apply (Z.mul_lt_mono_pos_l (two p)); [apply two_pos | unfold span; lia].
  Qed.

  Theorem the_window_holds_the_unbounded_low digits width steps :
    (digits <= bits)%nat -> (0 < word)%nat -> width <= two digits -> nested width steps ->
    exists w, fold_left advance steps (Some {| out := []; held := 0; places := digits |}) = Some w /\
              stands_for w (last (map snd steps) width) (fold_left unbounded_advance steps (0, digits)).
  Proof.
    intros D W T. set (w := {| out := [] |}).
    assert (S : stands_for w width (0, digits))
      by (exists O, 0; pose proof (two_pos digits); cbn [w out held places]; repeat split; lia).
    clear D T. revert S. generalize (0, digits) as now. generalize w. clear w. revert width.
    induction steps as [|[[shift amount] next] steps IH]; intros width w now S N; [now exists w|].
    destruct (advance_stands w width now shift amount next S) as (w' & E & S');
      [cbn [nested] in *; tauto|].
    cbn [fold_left]. rewrite E. replace (last _ width) with (last (map snd steps) next).
    - apply IH; [assumption | apply N].
    - cbn [map snd]. destruct (map snd steps) using rev_ind; [reflexivity|].
      now rewrite app_comm_cons, !last_last.
  Qed.
End Window.
