(assert %property0)
(assert (not (<= targetState 0)))
