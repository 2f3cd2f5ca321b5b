;;; The type of SRFI 14's character sets, which SRFI 13 looks inside too.
(define-library (scm2cpp internal char-set-type)
  (import (scheme base)
          (scm2cpp internal checked))
  (export make-char-set char-set? char-set-codes a-char-set)
  (begin

    ;; The field is what the %code-set primitives work on.
    (define-record-type <char-set>
      (make-char-set %codes)
      char-set?
      (%codes char-set-codes))

    (define-argument-type a-char-set char-set? "a character set")))
