Definition thousand := 1_000.
Goal 0x1_0 = 16. reflexivity. Qed.
Goal True. do 0x1 exact I. Qed.
Goal 2 = 2. reflexivity. Qed.
