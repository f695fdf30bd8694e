T def 29 0
R 10 0 1 3
T def 10 0
R 4 0 4 5
T def 10 1
R 9 0 4 7
T def 10 2
R 10 0 6 8 9
T def 29 2
R -10 -28 0 2 11
R -28 0 10 12
T def 29 1
R 28 0 1 14
T def 28 1
R 19 0 15 16
T def 28 2
R 22 0 15 18
T def 28 3
R 27 0 15 20
T def 28 4
R -16 0 13 17 19 21 22
T def 16 0
R 12 0 23 24
T def 16 1
R -15 0 23 26
T def 28 0
R 16 0 15 28
T def 16 2
R -12 15 0 29 30
R 0 25 27 31
