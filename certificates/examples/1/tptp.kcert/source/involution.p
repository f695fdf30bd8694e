% A group in which every element is its own inverse is commutative.
include('Axioms/group.ax').
fof(involution, hypothesis, ! [X] : times(X, X) = one).
fof(commutative, conjecture, ! [X, Y] : times(X, Y) = times(Y, X)).
