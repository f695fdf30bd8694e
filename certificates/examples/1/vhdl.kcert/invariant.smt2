(assert %property0)
(assert %property1)
(assert (not (<= (+ state (* (- 1) count)) (- 1))))
