(assert safe)
(assert prompt)
(assert (or %init (not (<= lowered~pre (- 1)))))
