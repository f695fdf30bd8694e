T def 51 1
R 50 0 1 2
T refl 20
T def 19 0
R 3 0 0 5
T def 19 1
R 6 0 0 7
T refl 21
T def 19 2
R 9 0 0 10
T def 19 3
R 12 0 0 12
T def 19 4
R 15 0 0 14
T def 19 5
R 18 0 0 16
T def 46 9
R 46 0 4 6 8 9 11 13 15 17 18
T def 49 1
T def 48 0
R -49 0 20 21
T def 50 2
R 0 3 19 22 23
