(assert (= a.%init b.%init))
(assert (= a.n~pre b.$n$0))
(assert (= a.n b.$n$1))
(assert %property0)
