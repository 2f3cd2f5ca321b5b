;; Libraries in files and in the main file, import sets, and the order of the library folders.
; flags: -I support -A support/last -I support/first -D chosen

(define-library (local twice)
  (import (scheme base) (scheme write) (only (shapes counter) advance!))
  (export twice!)
  (begin
    (define (twice!) (advance!) (advance!))
    (display "twice starts\n")))

(define-library (local unused)
  (import (scheme base) (scheme write))
  (begin (display "never runs\n")))

(import (except (scheme base) list) (rename (only (scheme base) list) (list items)))
(import (scheme write) (local twice) (paint colour)
        (prefix (rename (shapes counter) (count total) (flavour count)) c:))
; expect: counter starts
; expect: twice starts

(define (show . values) (write values) (newline))

(twice!)
(c:advance!)
(show c:total c:count c:loud c:nested (c:head (items 1 2)) colour)
; expect: (3 chosen quiet beside-its-includer 1 first)

;; An exported macro reaches what its library keeps to itself.
(define (start) 'mine)
(c:reset!)
(show c:total)
; expect: (100)

;; A definition may shadow an import.
(define (shout) (string-append "a" "b"))
(define (string-append . strings) 'shadowed)
(show (shout))
; expect: (shadowed)

(show (cond-expand ((library (local twice)) 'found) (else 'missing))
      (cond-expand (srfi-1 'srfi) (else 'none))
      (map (lambda (feature) (and (memq feature (features)) #t)) '(chosen srfi-1 r7rs absent)))
; expect: (found srfi (#t #t #t #f))

(show (let () (include "support/shapes/parts/nested.scm") nested))
; expect: (beside-its-includer)
