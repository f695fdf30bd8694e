T def 34 0
R 17 0 1 3
T def 35 2
T def 27 0
T def 27 1
T def 21 1
T cong 22 2 19
t = 2 19
t = 22 37
T def 38 0
T arith -37 -1
R -22 20 0 8 9 10 11
T def 21 0
T cong 23 19 2
t = 19 2
t = 23 39
T def 40 0
T arith -39 1
R -23 -20 0 13 14 15 16
t = 11 19
T arith -41 1
t = 24 19
t = 42 37
T def 43 0
t = 42 41
T def 44 0
T cong 42 2 19
T cong 42 11 19
T def 24 0
T def 24 1
R -42 0 11 18 19 20 21 22 23 24
T def 25 1
T cong 26 24 19
t = 26 42
T def 45 0
R -26 -20 0 17 25 26 27 28
R 28 0 6 7 12 29
R -17 0 2 5 30
R 0 4 31
