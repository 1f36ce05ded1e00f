(* The register machine of spec/engines/machine.md, and what one step of it must satisfy.
   This file only defines. RoundTrip.v and Length.v go from one step to whole messages. *)
From Coq Require Import QArith.
From Acref Require Export Bits Fractions.

(* An engine's rules. A symbol is the number of an entry in its step's table. *)
Record machine (table : Type) := {
  bits : nat;
  first_width : Z;
  entries : table -> nat;
  (* Whether the engine takes this table, and this entry of it. *)
  codable : table -> nat -> bool;
  (* Shifts before the step, given the width. Only `cabac` and `interleaved` have any. *)
  early : Z -> table -> nat;
  (* MACH-2: the offset and the new width, given the width. *)
  part : Z -> table -> nat -> Z * Z;
  (* MACH-3: the next window and the number of shifts, given the window and the new width. The
     window is a register that gains each offset. It is the L of `wnc`; other engines ignore it. *)
  renormalise : Z -> Z -> Z * nat;
  (* MACH-4: v and k, given low, the window and the width. *)
  ending : Z -> Z -> Z -> Z * nat
}.
Arguments bits {table}. Arguments first_width {table}. Arguments entries {table}.
Arguments codable {table}. Arguments early {table}. Arguments part {table}.
Arguments renormalise {table}. Arguments ending {table}.

(* MACH-1. *)
Record state := { low : Z; window : Z; width : Z; shifts : nat }.

Section Machine.
  Context {table : Type} (m : machine table).

  (* A message, with the table of each step. *)
  Definition message := list (table * nat).
  Definition takes (steps : message) : Prop :=
    Forall (fun '(t, s) => codable m t s = true) steps.

  Definition first : state := {| low := 0; window := 0; width := first_width m; shifts := 0 |}.

  (* The width that a step divides. *)
  Definition whole (w : Z) (t : table) : Z := two (early m w t) * w.

  Definition step (st : state) (coded : table * nat) : state :=
    let '(t, s) := coded in
    let e := early m (width st) t in
    let '(offset, w) := part m (whole (width st) t) t s in
    let '(next_window, n) := renormalise m (window st + offset) w in
    {| low := two n * (offset + two e * low st); window := next_window;
       width := two n * w; shifts := e + n + shifts st |}.

  Definition run (steps : message) : state := fold_left step steps first.

  Definition finish (st : state) : list bool :=
    let '(v, k) := ending m (low st) (window st) (width st) in digits (bits m + shifts st - k) v.

  Definition encode (steps : message) : list bool := finish (run steps).

  (* MACH-5. *)
  Definition holds (w : Z) (t : table) (code : Z) (s : nat) : bool :=
    if codable m t s
    then let '(offset, w') := part m w t s in (offset <=? code) && (code <? offset + w')
    else false.

  Record decoder := { code : Z; own_window : Z; own_width : Z; unread : list bool }.

  Definition open (stream : list bool) : decoder :=
    {| code := prefix (bits m) stream; own_window := 0; own_width := first_width m;
       unread := skipn (bits m) stream |}.

  Definition decode_step (d : decoder) (t : table) : option (nat * decoder) :=
    let e := early m (own_width d) t in
    let c := two e * code d + prefix e (unread d) in
    let rest := skipn e (unread d) in
    match find (holds (whole (own_width d) t) t c) (seq 0 (entries m t)) with
    | None => None
    | Some s =>
      let '(offset, w) := part m (whole (own_width d) t) t s in
      let '(next_window, n) := renormalise m (own_window d + offset) w in
      Some (s, {| code := two n * (c - offset) + prefix n rest; own_window := next_window;
                  own_width := two n * w; unread := skipn n rest |})
    end.

  Fixpoint decode_from (d : decoder) (tables : list table) : option (list nat) :=
    match tables with
    | [] => Some []
    | t :: tables =>
      match decode_step d t with
      | None => None
      | Some (s, d) => option_map (cons s) (decode_from d tables)
      end
    end.

  (* None if the stream is invalid. *)
  Definition decode (tables : list table) (stream : list bool) : option (list nat) :=
    decode_from (open stream) tables.

  (* A decoder that is not given the tables. A model works each out from the symbols before it. *)
  Fixpoint decode_with (model : list nat -> table) (seen : list nat) (d : decoder) (count : nat) :=
    match count with
    | O => Some []
    | S count =>
      match decode_step d (model seen) with
      | None => None
      | Some (s, d) => option_map (cons s) (decode_with model (seen ++ [s]) d count)
      end
    end.

  Fixpoint modelled (model : list nat -> table) (seen symbols : list nat) : message :=
    match symbols with
    | [] => []
    | s :: symbols => (model seen, s) :: modelled model (seen ++ [s]) symbols
    end.

  (* MACH-2, for one width and one table. *)
  Definition inside (w : Z) (p : Z * Z) : Prop := 0 <= fst p /\ 0 < snd p /\ fst p + snd p <= w.
  Definition apart (p q : Z * Z) : Prop := fst p + snd p <= fst q \/ fst q + snd q <= fst p.

  Definition divides (w : Z) (t : table) : Prop :=
    forall s, codable m t s = true ->
      (s < entries m t)%nat /\ inside w (part m w t s) /\
      forall later, (s < later)%nat -> codable m t later = true ->
        apart (part m w t s) (part m w t later).

  (* The one-step conditions, for an invariant that holds between steps. *)
  Record sound (invariant : state -> Prop) : Prop := {
    starts : invariant first /\ 0 < first_width m <= two (bits m);
    parts : forall st t, invariant st -> divides (whole (width st) t) t;
    keeps : forall st t s, invariant st -> codable m t s = true -> invariant (step st (t, s));
    ends : forall st, invariant st ->
      let '(v, k) := ending m (low st) (window st) (width st) in
      low st <= two k * v /\ two k * (v + 1) <= low st + width st
  }.

  (* MACH-6, for one step: its share lies between two numbers that do not depend on the state. *)
  Definition shares (invariant : state -> Prop) (least most : table * nat -> Q) : Prop :=
    forall st t s, invariant st -> codable m t s = true ->
      let w := whole (width st) t in
      let share := over (snd (part m w t s)) w in
      (0 <= least (t, s) /\ least (t, s) <= share /\ share <= most (t, s))%Q.

  (* MACH-6, for the ending: it names at least a quarter of the interval. *)
  Definition ends_tightly (invariant : state -> Prop) : Prop :=
    forall st, invariant st -> width st <= 4 * two (snd (ending m (low st) (window st) (width st))).

  (* What is then proved of each engine. *)
  Definition round_trips : Prop :=
    forall steps tail, takes steps ->
      decode (map fst steps) (encode steps ++ tail) = Some (map snd steps).

  Definition size (st : state) : Q := over (width st) (two (bits m + shifts st)).

  (* The last interval's size is from A to B. *)
  Definition size_within (least most : table * nat -> Q) : Prop :=
    forall steps, takes steps ->
      (size first * product (map least steps) <= size (run steps) /\
       size (run steps) <= size first * product (map most steps))%Q.

  (* A / 4 <= 2^-l <= B. For a whole l that is ceil(-log2 B) <= l <= floor(-log2 A) + 2. *)
  Definition length_within (least most : table * nat -> Q) : Prop :=
    forall steps, takes steps ->
      let l := length (encode steps) in
      (size first * product (map least steps) <= over 4 (two l) /\
       over 1 (two l) <= product (map most steps))%Q.
End Machine.
