T refl 44
T refl 15
T refl 72
T refl 74
T refl 33
T refl 55
T refl 77
T refl 53
T refl 80
T def 82 9
R 0 4 5 6 7 8 9 10 11 12 13 14
