T def 85 0
T def 85 1
T def 114 5
R 85 0 1 5
T def 85 2
R 81 84 0 6 7
R 85 0 3 4 8
T def 48 1
T def 48 0
t <= 37 11
T arith -117 1 38 1
R 48 -117 0 11 12
T def 47 0
T def 40 0
T arith 117 1 39 1
R 44 117 0 15 16
R 47 117 0 14 17
R 48 0 10 13 18
T def 107 0
T def 107 1
T def 114 11
R 107 0 1 22
T def 107 2
R -27 106 0 23 24
R 107 0 20 21 25
T def 114 2
R 57 0 1 27
T def 57 0
R 51 0 28 29
T def 114 3
R 67 0 1 31
T def 67 0
R 62 0 32 33
T def 114 4
R 73 0 1 35
T def 114 7
R 96 0 1 37
T def 96 2
T def 91 0
T def 92 1
T def 92 3
R 92 0 40 41 42
R 95 0 38 39 43
T def 114 8
R 98 0 1 45
T def 114 9
R 101 0 1 47
T def 101 0
R 99 0 48 49
T def 101 2
T arith -95 1 100 1
R 101 -95 -99 0 51 52
R 101 0 44 50 53
T def 114 13
R 109 0 1 55
t <= 37 23
T arith -118 1 -109 1
R -118 0 56 57
T def 42 0
T def 42 1
T arith 117 1 43 1
T def 40 1
T arith -117 1 -39 1
R 41 -117 0 62 63
R 42 0 59 60 61 64
T def 57 2
t < 53 55
T arith -119 1
t < 55 53
T arith -120 1
T def 56 0
R 56 0 67 68 69
R 57 -51 0 66 70
T def 67 2
t < 65 11
T arith -121 1
t < 11 65
T arith -122 1
T def 66 0
R 66 0 73 74 75
R 67 -62 0 72 76
T def 96 1
T def 103 1
T arith 102 1
R 103 0 79 80
T def 108 0
T def 108 1
R 108 0 82 83
T arith 118 1 109 1
T def 115 14
R -48 -51 -62 -73 -85 -90 -95 97 -101 -107 118 0 2 65 71 77 78 81 84 85 86
R -90 0 9 19 26 30 34 36 44 46 54 58 87
T def 90 0
R 86 0 88 89
T def 90 1
R -89 0 88 91
T def 114 6
R 90 0 1 93
T def 90 2
R -86 89 0 94 95
R 0 90 92 96
