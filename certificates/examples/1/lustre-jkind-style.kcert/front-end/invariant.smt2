(assert (= a.%init b.%init))
(assert (= a.closed~pre b.closed~pre))
(assert (= a.lowered~pre b.lowered~pre))
(assert (= a.timer~0.elapsed~pre b.timer~0.elapsed~pre))
