Module N. Definition x := 1. End N.
Module K. Module N. Definition y := 1. End N. End K.
Definition y := 0.
Import K.
Import N.
Goal y = 1. reflexivity. Qed.
