(* Tables of frequencies, and their slices (CORE-2, CORE-3). *)
From Acref Require Import Bits.

Definition total (t : list Z) : Z := fold_right Z.add 0 t.
Definition start (t : list Z) (s : nat) : Z := total (firstn s t).
Definition frequency (t : list Z) (s : nat) : Z := nth s t 0.
Definition stop (t : list Z) (s : nat) : Z := start t s + frequency t s.

Definition has_slice (t : list Z) (s : nat) : bool := (0 <? frequency t s) && forallb (Z.leb 0) t.

(* For an engine with this largest total. *)
Definition fits (largest : Z) (t : list Z) (s : nat) : bool := has_slice t s && (total t <=? largest).

Lemma start_cons f t s : start (f :: t) (S s) = f + start t s.
Proof. reflexivity. Qed.

Lemma start_S t : forall s, start t (S s) = stop t s.
Proof.
  unfold stop, frequency. induction t as [|f t IH]; intros [|s]; try (cbn; lia).
  rewrite !start_cons, IH. cbn [nth]. lia.
Qed.

Lemma start_rises t : forallb (Z.leb 0) t = true ->
  forall a b, (a <= b)%nat -> 0 <= start t a <= start t b /\ start t b <= total t.
Proof.
  induction t as [|f t IH]; intros N a b Order; [destruct a, b; cbn; lia|].
  apply andb_prop in N as [F N]. specialize (IH N). change (total (f :: t)) with (f + total t).
  destruct a as [|a], b as [|b]; rewrite ?start_cons; change (start (f :: t) 0) with 0;
    [specialize (IH 0%nat 0%nat) | specialize (IH b b) | | specialize (IH a b)]; lia.
Qed.

Lemma slice_spec t s : has_slice t s = true ->
  (s < length t)%nat /\ 0 <= start t s /\ 0 < frequency t s /\ start t s + frequency t s <= total t.
Proof.
  intro H. apply andb_prop in H as [F N]. pose proof (start_rises t N s (S s)) as R.
  rewrite start_S in R. unfold stop in R. split; [|lia].
  destruct (le_lt_dec (length t) s); [|assumption].
  unfold frequency in F. now rewrite nth_overflow in F.
Qed.

Lemma slices_rise t s later : has_slice t s = true -> (s < later)%nat ->
  start t s + frequency t s <= start t later.
Proof.
  intros H O. apply andb_prop in H as [_ N]. pose proof (start_rises t N (S s) later O) as R.
  rewrite start_S in R. apply R.
Qed.

Lemma fits_spec largest t s : fits largest t s = true ->
  has_slice t s = true /\ (s < length t)%nat /\ 0 <= start t s /\ 0 < frequency t s /\
  start t s + frequency t s <= total t <= largest.
Proof. intro H. apply andb_prop in H as [H T]. pose proof (slice_spec t s H). intuition lia. Qed.

(* The one entry that passes a test. *)
Lemma find_only (test : nat -> bool) n s : (s < n)%nat -> test s = true ->
  (forall r, test r = true -> r = s) -> find test (seq 0 n) = Some s.
Proof.
  intros N T U. destruct (find _ _) eqn:F; [apply find_some in F; f_equal; now apply U|].
  rewrite (find_none _ _ F s) in T; [discriminate | apply in_seq; lia].
Qed.

(* The entry whose slice holds a target. *)
Definition holder (t : list Z) (target : Z) : option nat :=
  find (fun s => (start t s <=? target) && (target <? stop t s)) (seq 0 (length t)).

Lemma holder_spec t s target : has_slice t s = true -> start t s <= target < stop t s ->
  holder t target = Some s.
Proof.
  intros H T. apply find_only; [now apply slice_spec | lia |]. intros r R.
  apply andb_prop in H as [_ N].
  pose proof (start_rises t N (S s) r). pose proof (start_rises t N (S r) s).
  rewrite start_S in *. lia.
Qed.
