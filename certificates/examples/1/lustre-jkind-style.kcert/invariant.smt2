(assert safe)
(assert prompt)
(assert (or %init (not (<= lowered~pre (- 1)))))
(assert (or %init (<= timer~0.elapsed~pre 2) (not (<= lowered~pre 0))))
