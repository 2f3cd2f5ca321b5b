;; A name that two libraries bound differently would draw a warning when it is used.
; flags: -Werror
(import (scheme base) (scheme char) (scheme cxr) (scheme write) (lispkit control)
        (srfi 1) (srfi 2) (srfi 4) (srfi 8) (srfi 13) (srfi 14) (srfi 26) (srfi 27) (srfi 28)
        (srfi 31) (srfi 41) (srfi 64) (srfi 69) (srfi 111) (srfi 125) (srfi 128) (srfi 132)
        (srfi 133) (srfi 151) (srfi 158) (scm2cpp match) (scm2cpp sort))

(define-syntax all-procedures?
  (syntax-rules ()
    ((_ name ...) (and (procedure? name) ...))))

(write (all-procedures? map for-each member assoc list-copy make-list caddr
                        vector-copy vector-fill! vector-map vector->list string->vector
                        string-copy string-map string-upcase string-hash string-ci-hash
                        make-hash-table hash-table-ref hash-table-fold hash
                        list-sort vector-sort vector-sort!))
(newline)
; expect: #t
