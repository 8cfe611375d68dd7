Module Selector. Set Default Goal Selector "all". Goal True /\ True. split. exact I. Qed. End Selector.
Module Bullets. Set Bullet Behavior "None". Goal True /\ True. split. - exact I. exact I. Qed. End Bullets.
Module Schemes.
  Variant choice := yes | no.
  Definition choice_ind := 0.
  Goal choice -> True. intro c. destruct c; exact I. Qed.
End Schemes.
Goal True. exact I. Qed.
Section Lasting. Set Mangle Names. End Lasting.
Goal True -> True. intro. Fail exact H. assumption. Qed.
