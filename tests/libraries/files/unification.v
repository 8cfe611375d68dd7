Axiom late : forall n, n + 1 = 2 -> n = 1 -> True.
Goal 1 = 1 -> True. intro H. exact (late _ (eq_refl 2) H) || exact (late 1 (eq_refl 2) H). Qed.
Goal forall P : nat -> Prop, P 0 -> exists n (_ : P n), True. intros P H. exists _, H. exact I. Qed.
Goal forall b : bool, if b then nat else bool. intro b. exact (match b with true => 0 | false => true end). Qed.
Goal forall (b : bool) (x : if b then nat else nat), nat.
  intro b. exact (match b with true => fun x => x | false => fun x => x end).
Qed.
Goal forall n (H : n = 0), S n = 1. intros n H. exact (match H with eq_refl => eq_refl end) || (rewrite H; reflexivity). Qed.
Goal forall P : nat -> Prop, P 0 -> exists n, P n. intros P H. exact (ex_intro _ _ H). Qed.
Goal forall n : nat, n = n. exact (nat_ind _ eq_refl (fun n _ => eq_refl)). Qed.
Goal forall (P : nat -> Prop) n m, n = m -> P n -> P m. intros P n m E H. exact (eq_ind _ _ H _ E). Qed.
Goal forall n m, n = m -> n + 1 = m + 1. intros n m E. exact (f_equal (fun k => _ + _) E) || rewrite E; reflexivity. Qed.
Goal forall p : nat * nat, p = p. intro p. exact (let (a, b) return p = p := p in eq_refl). Qed.
Goal forall p : nat * nat, p = (fst p, snd p). intro p. exact (let (a, b) := p in eq_refl) || (destruct p; reflexivity). Qed.
Section Variables.
  Variable a : nat.
  Definition b := a.
  Goal b = b. Fail clear a. reflexivity. Qed.
End Variables.
