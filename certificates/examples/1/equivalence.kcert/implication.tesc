T def 37 7
R 36 0 1 3
T def 6 0
R 3 0 0 5
T def 6 1
R 5 0 0 7
T def 6 2
R 6 0 6 8 9
T def 38 2
R -36 -6 0 2 11
R 0 4 10 12
