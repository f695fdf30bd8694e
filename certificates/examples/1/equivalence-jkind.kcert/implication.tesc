T def 30 3
t <= 9 12
T arith 33 1 29 1
T def 31 3
R 30 0 1 5
T def 30 2
t = 11 29
T def 34 3
R 34 29 0 6 7 8
T def 30 0
T def 34 1
R 34 0 6 9 10 11
T def 34 0
T arith -33 1 -29 1
R -11 -33 0 12 13 14
R 30 29 0 3 4 15
T def 30 1
T def 34 2
R 11 33 0 12 18 4
R 30 0 16 17 14 19
R 0 2 20
