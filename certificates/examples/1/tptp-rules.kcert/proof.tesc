N 2
D 6
A 7 0
A 7 1
t fresh 7 U
T refl 35
T symm 35 18
T trans 18 35 18
t true
t false
t fresh 13 Bool 1
t = 38 2
t forall 39
T fresh 40
t exists 2
t fresh 14 U
t like 2 42
t => 41 43
T choice 44
t like 2 35
T cong 45 18
t like 2 18
t = 45 46
T def 47 0
S 46
R 0 17 8 9 15 16
C 0 18
C 4 18
B 18
X 20 17
X 19 20
