T def 8 0
T def 14 0
T def 56 0
T def 56 1
R 56 0 5 6
T def 63 0
T def 63 1
R 63 0 8 9
T def 73 0
T def 73 1
R 73 0 11 12
T def 83 0
T def 83 1
R 83 0 14 15
T def 90 0
T def 90 1
R 90 0 17 18
T def 103 0
T def 103 1
R 103 0 20 21
T def 109 0
T def 109 1
R 109 0 23 24
T def 116 0
T def 116 1
R 116 0 26 27
T def 127 0
T def 127 1
R 127 0 29 30
T def 133 0
T def 133 1
R 133 0 32 33
T def 136 0
T def 136 1
R 136 0 35 36
T def 140 0
T def 140 1
R 140 0 38 39
T def 143 0
T def 143 1
R 143 0 41 42
T def 148 0
T def 148 1
R 148 0 44 45
T def 150 0
T def 150 1
R 150 0 47 48
T def 152 0
T def 152 1
R 152 0 50 51
T def 153 17
R -26 0 2 7 10 13 16 19 22 25 28 31 34 37 40 43 46 49 52 53
T def 26 3
R 21 0 0 55
T def 26 4
R 25 0 0 57
T def 26 2
R 18 0 0 59
T def 18 0
R 16 0 60 61
T def 18 1
R 17 0 60 63
T def 18 2
T def 26 5
R 26 -21 24 -8 -14 -16 -17 0 65 66
R 1 0 3 4 54 56 58 62 64 67
T def 26 0
R 8 0 0 69
T def 8 2
R -1 7 0 70 71
R 7 0 68 72
T def 8 1
R 8 0 73 74
T def 26 1
R 14 0 0 76
T def 14 2
R -1 13 0 77 78
R 13 0 68 79
T def 14 1
R 14 0 80 81
R 0 75 82 54 56 58 62 64 67
