% There is someone such that, if that one drinks, then so does everybody's friend's friend.
fof(mutual, axiom, ! [X] : friend(friend(X)) = X).
fof(drinker, conjecture, ? [X] : (drinks(X) => ! [Y] : drinks(friend(friend(Y))))).
