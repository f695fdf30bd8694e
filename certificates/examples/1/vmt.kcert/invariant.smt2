(assert %property0)
(assert %property1)
