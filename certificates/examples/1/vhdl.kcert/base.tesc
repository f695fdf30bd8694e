T def 35 1
R 34 0 1 2
T arith 16 1
T def 25 0
T def 19 1
T arith -18 -1
R 21 0 6 7
T arith -20 -1 -21 1
R -20 0 8 9
R 26 0 5 10
T arith 29 1
T def 30 3
R 30 0 4 11 12 13
T def 33 1
T def 32 0
R -33 0 15 16
T def 34 2
R 0 3 14 17 18
