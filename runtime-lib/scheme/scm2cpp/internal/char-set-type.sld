;;; The type of SRFI 14's character sets, which SRFI 13 looks inside too.
;;;
;;; The %code-set primitives copy a whole set to change it. So that a loop of small changes to a
;;; large set is not quadratic, the changes wait in a list, newest first, until all the codes are
;;; wanted. Two that stand for as many steps are merged, which keeps the list short.
(define-library (scm2cpp internal char-set-type)
  (import (scheme base)
          (only (scm2cpp primitives)
                %code-set-of %code-set-union %code-set-difference %code-set-contains?
                u32vector-length)
          (scm2cpp internal checked))
  (export make-char-set char-set? char-set-codes a-char-set
          char-set-has? char-set-bulk char-set-with char-set-without)
  (begin

    (define-record-type <char-set>
      (make-changed-set %codes %changes)
      char-set?
      (%codes base-codes set-base-codes!)
      (%changes changes-of set-changes!))

    (define-argument-type a-char-set char-set? "a character set")

    (define (make-char-set codes)
      (make-changed-set codes '()))

    ;; A change removes some codes, and then adds some.
    (define-record-type <change>
      (make-change steps removed added)
      change?
      (steps change-steps)
      (removed change-removed)
      (added change-added))

    (define (apply-change change codes)
      (%code-set-union (%code-set-difference codes (change-removed change)) (change-added change)))

    (define (push-change new changes)
      (if (and (pair? changes) (= (change-steps (car changes)) (change-steps new)))
          (let ((old (car changes)))
            (push-change (make-change (* 2 (change-steps new))
                                      (%code-set-union (change-removed old) (change-removed new))
                                      (apply-change new (change-added old)))
                         (cdr changes)))
          (cons new changes)))

    (define (settle! set)
      (set-base-codes! set (let settled ((changes (changes-of set)))
                             (if (null? changes)
                                 (base-codes set)
                                 (apply-change (car changes) (settled (cdr changes))))))
      (set-changes! set '()))

    (define (char-set-codes set)
      (unless (null? (changes-of set)) (settle! set))
      (base-codes set))

    (define (char-set-has? set c)
      (let search ((changes (changes-of set)))
        (cond ((null? changes) (%code-set-contains? (base-codes set) c))
              ((%code-set-contains? (change-added (car changes)) c) #t)
              ((%code-set-contains? (change-removed (car changes)) c) #f)
              (else (search (cdr changes))))))

    ;; Roughly what copying the set costs.
    (define (char-set-bulk set)
      (u32vector-length (base-codes set)))

    (define (small? set)
      (and (null? (changes-of set)) (< (char-set-bulk set) 128)))

    (define (changed set removed added)
      (make-changed-set (base-codes set)
                        (push-change (make-change 1 removed added) (changes-of set))))

    (define (char-set-with set codes)
      (if (small? set)
          (make-char-set (%code-set-union (base-codes set) codes))
          (changed set (%code-set-of '()) codes)))

    (define (char-set-without set codes)
      (if (small? set)
          (make-char-set (%code-set-difference (base-codes set) codes))
          (changed set codes (%code-set-of '()))))))
