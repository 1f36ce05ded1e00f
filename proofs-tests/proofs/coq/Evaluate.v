(* What vectors_test.py asks Coq to compute. Each answer is a list of numbers, or None for a refusal. *)
From Acref Require Export Plain Range Wnc Chevion Skew Lane Decisions Cabac Av1 Opus Streams.
From Acref Require Export Exact Masmoudi Rans.
From Acref Require Import CarryWriter.

Definition pick {table} (tables : list table) (indexes : list Z) : list table :=
  flat_map (fun i => firstn 1 (skipn (Z.to_nat i) tables)) indexes.

Definition pair_up {table} (tables : list table) (symbols : list Z) :=
  combine tables (map Z.to_nat symbols).

Definition provided (taken : bool) (answer : list Z) := if taken then Some answer else None.

(* The hypothesis of the theorems. *)
Definition taken {table} (m : machine table) := forallb (fun '(t, s) => codable m t s).

Lemma taken_takes {table} (m : machine table) steps : taken m steps = true <-> takes m steps.
Proof.
  unfold taken, takes. rewrite forallb_forall, Forall_forall.
  split; intros H [t s]; apply (H (t, s)).
Qed.

(* The length in bits, and then the bytes. *)
Definition measured (stream : list bool) : list Z := Z.of_nat (length stream) :: to_bytes stream.

Definition encoded {table} (m : machine table) steps :=
  provided (taken m steps) (measured (encode m steps)).

Definition framed {table} (m : machine table) (frame : _ -> list Z) steps :=
  provided (taken m steps) (frame steps).

Definition carried {table} (m : machine table) steps := write m steps.

Definition decoded {table} (m : machine table) tables bytes :=
  option_map (map Z.of_nat) (decode m tables (of_bytes bytes)).

Definition exactly_encoded steps :=
  provided (forallb (fun '(t, s) => fits (2 ^ 32) t s) steps) (measured (exact_encode steps)).

Definition exactly_decoded tables bytes :=
  option_map (map Z.of_nat) (exact_decode tables (of_bytes bytes)).

Definition rans_encoded sizes steps :=
  provided (forallb (rans_codable sizes) steps) (rans_encode sizes steps).

Definition rans_decoded sizes tables bytes :=
  option_map (fun '(symbols, _, _) => map Z.of_nat symbols) (rans_decode sizes tables bytes).

(* The slices of `last-occurrence`, without those that LAST-3 leaves out. *)
Definition dropping_slices counts symbols :=
  Some (flat_map (fun '(t, s) => if frequency t s =? total t then []
                                 else [start t s; frequency t s; total t])
                 (last_occurrence counts [] (map Z.to_nat symbols))).
