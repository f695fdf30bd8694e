T def 42 0
R 7 0 1 2
T def 7 0
R 4 0 3 4
T def 7 1
R 6 0 3 6
T def 7 2
R 7 0 5 7 8
T def 42 1
R 41 0 1 10
T refl 1
T def 15 0
T def 1 0
R 15 0 13 14
T def 20 0
t = 20 16
R 43 0 16 14
T def 23 0
t = 23 5
R 44 0 18 14
t < 20 25
T arith -45 1 -43 -1 -44 -1
t < 25 20
T arith -46 1 -43 1 -44 1
T def 26 0
R 26 -43 -44 0 20 21 22
R 26 0 17 19 23
T def 28 0
R 28 0 25 14
t < 23 30
T arith -47 1 -44 -1 -43 -1
t < 30 23
T arith -48 1 -44 1 -43 1
T def 31 0
R 31 -44 -43 0 27 28 29
R 31 0 19 17 30
T def 33 0
R 33 0 32 14
T arith -34 1 -43 1
R -34 0 17 34
T arith -35 1 -44 -1
R -35 0 19 36
T def 36 3
R 36 0 35 37 38
T def 37 8
R 37 -7 0 12 15 24 26 31 33 39 40
T def 40 1
T def 39 0
R -40 0 42 43
T def 41 2
R -7 0 11 41 44 45
R 0 9 46
