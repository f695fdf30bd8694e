T def 18 1
R 17 0 1 2
T refl 11
T def 3 3
T def 10 0
R 3 0 0 6
T def 3 2
R 1 -2 0 7 8
R 3 1 0 5 9
T def 3 1
T def 3 0
R -1 2 0 7 12
R 3 0 10 11 13
T def 10 1
R 6 0 0 15
T def 10 2
R 9 0 0 17
T def 13 4
R 13 0 4 14 16 18 19
T def 16 1
T def 15 0
R -16 0 21 22
T def 17 2
R 0 3 20 23 24
