T def 13 0
R 9 0 1 3
R 0 4 2
