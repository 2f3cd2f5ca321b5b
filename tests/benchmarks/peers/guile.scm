;;; Guile has all that the benchmarks use, though some of it in other libraries.
;;; Its core versions of the list procedures are the faster ones.
(import (except (scheme base) assoc expt for-each map)
        (scheme char) (scheme cxr) (scheme inexact) (scheme lazy)
        (scheme process-context) (scheme time) (scheme write) (srfi 4) (srfi 69)
        (only (srfi 60) arithmetic-shift bitwise-and bitwise-xor)
        (only (rnrs sorting) list-sort vector-sort))
