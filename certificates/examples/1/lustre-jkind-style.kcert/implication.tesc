T def 32 1
R 22 0 1 3
T def 33 2
R -21 -22 0 2 5
R -21 0 4 6
T def 21 0
R 11 0 7 8
T def 21 1
R -20 0 7 10
T def 32 0
R 21 0 1 12
T def 21 2
R -11 20 0 13 14
R 0 9 11 15
