; counter.lus, in the form that JKind writes with -scratch.
(set-option :produce-models true)
(define-fun T ((%init Bool) ($up$0 Bool) ($step$0 Int) ($big$0 Bool) ($n$0 Int)
                            ($up$1 Bool) ($step$1 Int) ($big$1 Bool) ($n$1 Int)) Bool
  (and (= $n$1 (ite %init 0 (ite $up$1 (+ $n$0 $step$1) $n$0)))
       (= $big$1 (> $n$1 2))))
(declare-fun %init () Bool)
(declare-fun $up$~1 () Bool)
(declare-fun $step$~1 () Int)
(declare-fun $big$~1 () Bool)
(declare-fun $n$~1 () Int)
(assert (and (<= 1 $step$~1) (<= $step$~1 2)))
(declare-fun $up$0 () Bool)
(check-sat)
