T def 18 1
R 17 0 1 2
T arith 10 1
T arith 12 1
T def 13 2
R 13 0 4 5 6
T def 16 1
T def 15 0
R -16 0 8 9
T def 17 2
R 0 3 7 10 11
