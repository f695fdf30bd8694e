T def 36 1
R 35 0 1 2
T def 20 0
t <= 9 2
T arith -37 1 -10 1
T def 6 0
T def 1 0
t = 6 4
R 38 0 6 7
t <= 8 2
T arith 39 1 -38 1
R 39 0 8 9
t <= 4 2
T arith 40 1
t = 37 39
T def 41 2
t = 37 40
T def 42 2
T cong 37 8 2
T cong 37 4 2
T def 9 0
T def 9 1
R 37 0 10 11 12 13 14 15 16 17
R -10 0 5 18
R 20 0 4 19
T def 18 0
t = 18 4
R 43 0 21 7
t <= 9 22
T arith 44 1 21 1 -43 1
t <= 8 22
T arith -45 1 -38 -1
R -45 0 8 24
t <= 4 22
T arith -46 1
t = 44 45
T def 47 0
t = 44 46
T def 48 0
T cong 44 8 22
T cong 44 4 22
R -44 0 25 26 27 28 29 30 16 17
R 21 0 22 23 31
T def 25 0
R 25 0 33 7
T def 30 0
R 30 0 35 7
T def 31 4
R 31 0 20 32 34 36 37
T def 34 1
T def 33 0
R -34 0 39 40
T def 35 2
R 0 3 38 41 42
