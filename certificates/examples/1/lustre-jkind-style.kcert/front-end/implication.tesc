T def 1 0
T def 28 0
T def 28 1
R 28 0 4 5
T def 30 0
T def 30 1
R 30 0 7 8
T def 35 0
T def 35 1
R 35 0 10 11
T def 36 4
R 0 2 3 6 9 12 13
