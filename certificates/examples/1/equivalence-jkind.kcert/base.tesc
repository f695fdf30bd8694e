T def 40 1
R 39 0 1 2
T refl 5
T def 31 0
T def 5 0
t = 31 6
R 41 0 5 6
T def 40 0
R 27 0 1 8
T def 27 0
R 26 0 9 10
T def 26 0
R 17 0 11 12
T def 17 0
R 12 0 13 14
T def 11 0
t = 11 6
R 42 0 16 6
t < 31 4
T arith -43 1 -41 -1 -12 1 -42 1
t < 4 31
T arith -44 1 -41 1 -12 -1 -42 -1
T def 32 0
R 32 -41 -12 -42 0 18 19 20
R 32 0 7 15 17 21
T arith -33 1 -41 1
R -33 0 7 23
T def 17 1
R 16 0 13 25
T def 16 0
T arith -15 1 -12 1 -42 1
R -15 0 15 17 28
R -13 0 26 27 29
T def 34 3
R 34 0 24 30 31
T def 35 4
R 35 0 4 0 22 32 33
T def 38 1
T def 37 0
R -38 0 35 36
T def 39 2
R 0 3 34 37 38
