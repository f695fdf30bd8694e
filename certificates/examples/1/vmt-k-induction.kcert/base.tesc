T def 31 1
R 30 0 1 2
T def 30 2
T def 7 0
R 3 0 0 5
T arith 9 1 -3 -1
R 9 0 6 7
R 29 0 3 4 8
T def 29 1
T def 28 1
T def 27 2
T def 26 1
T def 25 0
R -26 0 13 14
R -27 18 0 12 15
R -28 18 0 11 16
R -29 18 0 10 17
R 18 0 9 18
T def 29 0
T def 16 0
T def 7 1
R 6 0 0 22
t < 11 5
T arith -32 1 -12 -1 -6 -1
t < 5 11
T arith -33 1 -12 1 -6 1
t = 11 5
T def 34 0
R 34 -12 -6 0 24 25 26
R -12 34 0 23 27
R -29 34 0 20 21 28
R 34 0 9 29
T arith 17 1 -34 -1
R 0 19 30 31
