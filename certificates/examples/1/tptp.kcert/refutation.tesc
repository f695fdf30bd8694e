t like 23 11 14
t = 28 2
t forall 29
t forall 30
S 31
D 5
D 6
t fresh 6 U
C 2 32
C 8 32
t fresh 7 U
C 9 33
C 3 32
t like 23 32 32
t like 23 34 33
T cong 35 1 33
C 0 33
t like 23 1 33
t like 23 32 33
t like 23 32 37
t = 36 38
T cong 39 33 38
T symm 33 38
t = 33 38
t = 39 40
T def 41 0
t = 35 38
t = 42 39
T def 43 0
T cong 42 36 38
R 0 7 10 11 12 13 14 15 16 17 18
t like 23 2 14
t like 23 11 44
t = 45 1
t forall 46
t forall 47
S 48
D 6
D 7
t fresh 7 U
t fresh 8 U
t like 23 49 50
C 3 51
C 2 49
C 10 50
C 11 51
t like 23 51 51
t = 52 1
t like 23 50 51
t like 23 49 54
T cong 53 55 1
t = 55 1
t = 53 56
T def 57 0
R 0 8 9 12 13 14
t like 23 2 1
t = 58 2
t forall 59
S 60
D 7
t fresh 8 U
C 5 61
C 9 61
C 3 61
t like 23 61 61
t like 23 61 62
T cong 63 61 1
t = 63 61
t like 23 61 1
t = 65 61
t = 64 66
T def 67 0
T cong 64 65 61
R 0 8 10 11 12 13 14
t exists -24
t exists 68
S 69
t exists -25
t fresh 9 U
t like 23 71 2
t like 23 2 71
t = 72 73
t forall 74
t => 70 -75
T choice 76
t => 27 70
S 77
A 10 0
A 10 1
D 11
t fresh 13 U
C 12 78
X 14 13
T def 77 2
t not 27
R 79 70 0 10 11
t exists -74
t => -69 -80
S 81
A 13 0
A 13 1
C 14 71
X 15 16
T def 81 2
t not -69
R 82 -80 0 13 14
t => -75 80
S 83
A 16 0
A 16 1
D 17
t fresh 19 U
C 18 84
X 20 19
T def 83 2
t not -75
R 85 80 0 16 17
R 85 80 0 18
T def 76 2
R 79 69 0 9 12 15 19 20
R 79 69 0 21
R 0 8 4 22
t fresh 9 U
t like 23 86 2
t like 23 2 86
t = 87 88
t exists -89
t => 69 90
T choice 91
t fresh 10 U
t like 23 86 92
t like 23 92 86
t = 93 94
t => 90 -95
T choice 96
t like 23 11 23
t = 97 2
t forall 98
t forall 99
S 100
D 11
D 12
t fresh 13 U
C 5 101
t fresh 12 U
t like 23 101 102
t like 23 102 103
C 14 104
C 6 101
C 16 102
t like 23 101 104
t like 23 101 105
T cong 106 101 1
C 7 101
t like 23 101 1
t = 107 104
T cong 108 101 104
T symm 101 104
t = 101 104
t = 108 109
T def 110 0
t = 106 104
t = 111 108
T def 112 0
T cong 111 107 104
R 0 13 15 17 18 19 20 21 22 23 24
S -95
T def 91 2
T def 96 2
R 0 12 8 9 10 13 14
S 26
D 13
D 14
t fresh 14 U
C 5 113
t fresh 15 U
t like 23 114 113
C 16 115
C 11 113
C 18 114
t like 23 113 115
t like 23 113 116
T cong 117 113 114
t = 117 115
t like 23 113 114
t = 119 115
t = 118 120
T def 121 0
T cong 118 119 115
R 0 15 17 19 20 21 22
t false
S 122
C 13 86
C 15 92
R 0 12 16
T def 122 0
R 0 14 15
