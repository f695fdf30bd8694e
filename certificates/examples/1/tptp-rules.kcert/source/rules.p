% A small problem whose frozen proof takes every rule and every first-order axiom at least once.
include('rules.ax').
fof(someone, axiom, ~ ~ ? [X] : (p(X) & X = 'the one')).
cnf(unused, hypothesis, r(Y, "a") | Y != "b").
fof(goal, conjecture, ? [X] : q(X)).
