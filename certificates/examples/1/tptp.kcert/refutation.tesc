t forall 6
t exists -7
t and 12 13
S 14
t and 6 13
t exists -15
t fresh 3 U
t like 7 17
t and 18 13
t => 16 -19
T choice 20
t forall 15
t => -21 16
S 22
A 4 0
A 4 1
D 5
t fresh 7 U
C 6 23
X 8 7
T def 22 2
t not -21
R 24 16 0 4 5
t => 18 8
t => 11 -25
S 26
A 7 0
A 7 1
C 8 17
X 9 10
T def 26 2
t not 11
R 27 -25 0 7 8
T def 25 0
T def 25 1
T def 19 2
t => -8 13
S 28
A 13 0
A 13 1
D 14
t fresh 16 U
C 15 29
X 17 16
T def 28 2
t not -8
R 30 13 0 13 14
R 30 13 0 15
t not -25
R 31 19 0 10 11 12 16
T def 20 2
R 27 21 0 3 6 9 17 18
t exists -6
t fresh 20 U
t like 7 33
t => 32 -34
T choice 35
t and 34 13
t => 21 36
S 37
A 21 0
A 21 1
C 22 33
X 23 24
T def 37 2
R -21 36 0 21 22
T def 36 0
T def 36 1
T def 14 2
T def 35 2
t => -12 32
S 38
A 28 0
A 28 1
D 29
t fresh 31 U
C 30 39
X 32 31
T def 38 2
t not -12
R 40 32 0 28 29
R -21 14 0 20 23 24 25 26 27 30
R -21 14 0 31
R 27 14 0 19 32
R 0 2 1 33
t fresh 3 U
t like 3 41
t like 3 42
t like 7 43
t => 13 -44
T choice 45
S -44
T def 14 1
T def 45 2
R 0 4 2 3 5 6
S 12
D 5
t fresh 6 U
t like 7 46
t => 12 47
S 48
A 7 0
A 7 1
C 8 46
X 9 10
T def 48 2
R -12 47 0 7 8
T def 14 0
R 0 6 2 9 10
t false
S 49
C 5 43
R 0 4 7
T def 49 0
R 0 6 7
