Time Timeout 5 Lemma timed : True. Proof. exact I. Time Qed.
Succeed Definition gone := 0.
Fail Lemma wrong : gone.
#[local, deprecated(since = "1", note = "old [one]")] Definition old := 0.
Polymorphic Definition carrier := Type.
#[universes(polymorphic)] Inductive box (T : Type) := put (x : T).
Goal True. Fail Qed. Succeed exact I. Timeout 5 exact I. Qed.
Goal True /\ True. split. Fail 3: { 2: { exact I. } exact I. Save named.
Goal True. exact (proj1 named). Qed.
Goal True. idtac. Ltac undone := fail. Undo. Ltac undone := exact I. undone. Qed.
