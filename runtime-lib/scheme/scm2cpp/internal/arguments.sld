;;; What let-keywords and let*-keywords call at run time.
(define-library (scm2cpp internal arguments)
  (import (scm2cpp syntax) (scm2cpp primitives))
  (export %check-keywords %find-keyword)
  (begin

    ;; Raises unless ARGUMENTS is a list in which each of some KEYWORDS is followed by a value.
    (define (%check-keywords who arguments keywords)
      (unless (list? arguments)
        (%type-error who "a list" arguments))
      (let next ((rest arguments))
        (cond ((null? rest))
              ((not (memq (car rest) keywords))
               (%violation who "unknown keyword:" (car rest)))
              ((null? (cdr rest))
               (%violation who "no value for the keyword:" (car rest)))
              (else (next (cddr rest))))))

    ;; The part of ARGUMENTS that starts with the last value for KEYWORD, or #f.
    (define (%find-keyword keyword arguments)
      (let next ((rest arguments) (found #f))
        (cond ((null? rest) found)
              ((eq? (car rest) keyword) (next (cddr rest) (cdr rest)))
              (else (next (cddr rest) found)))))))
