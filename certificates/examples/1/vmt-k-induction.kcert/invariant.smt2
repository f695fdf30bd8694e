(assert %property0)
