Definition U := Type.
Goal U. Fail exact U. exact nat. Qed.
Goal (forall T : Type, T -> T) -> True. intro id. Fail pose proof (id _ id). exact I. Qed.
Goal Type = Type. Fail match goal with |- ?x = ?x => idtac end. Abort.
Goal (Type -> nat) -> Set -> nat. intro f. exact f. Qed.
Goal (Type -> nat) -> Prop -> nat. intro f. Fail apply f. exact f. Qed.
