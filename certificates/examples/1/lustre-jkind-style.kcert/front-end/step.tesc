T refl 11
T refl 23
T refl 22
T refl 28
T def 30 4
R 0 4 5 6 7 8 9
