;; SRFI 64: a runner of our own, and then the simple one, whose failures decide the exit status.
(import (scheme base) (scheme write) (srfi 64))

(define (show . objects) (write objects) (newline))
(define (note! runner . event)
  (test-runner-aux-value! runner (cons event (test-runner-aux-value runner))))

(define (recording-runner)
  (let ((runner (test-runner-null)))
    (test-runner-aux-value! runner '())
    (test-runner-on-test-end! runner (lambda (r) (note! r (test-result-kind r))))
    runner))

;; Prints what RUNNER noted while THUNK ran.
(define (events runner thunk)
  (test-with-runner runner (thunk))
  (apply show (apply append (reverse (test-runner-aux-value runner)))))

(events (recording-runner)
        (lambda ()
          (test-assert 1) (test-assert "raises" (car 1))
          (test-eq 'a 'a) (test-eqv 1 1.0) (test-equal "name" '(1) (list 1))
          (test-approximate 1 1.05 0.1) (test-approximate "far" 1 2 0.1)
          (test-error (raise 1)) (test-error #t 1) (test-error "type" string? (raise 1))))
; expect: (pass fail pass fail pass pass fail pass fail fail)

(define runner (recording-runner))
(events runner
        (lambda ()
          (test-group "outer"
            (test-skip "skipped")
            (test-expect-fail (test-match-all (test-match-nth 2 2) (test-match-any 9 "unused")))
            (test-assert "skipped" (show 'unreachable))
            (test-assert #f) (test-assert #t) (test-assert #f)
            (test-group "skipped" (show 'unreachable)))
          (test-assert "skipped" #t)
          (test-apply (test-match-name "b") (lambda () (test-assert "a" #t) (test-assert "b" #t)))))
; expect: (skip xfail xpass fail pass skip pass)

(define (counts runner)
  (map (lambda (count) (count runner))
       (list test-runner-pass-count test-runner-fail-count test-runner-xpass-count
             test-runner-xfail-count test-runner-skip-count)))
(test-result-set! runner 'mine 1)
(test-result-remove runner 'actual-value)
(show (counts runner) (test-passed? runner) (test-result-ref runner 'mine)
      (test-result-ref runner 'actual-value 'gone))
; expect: ((2 1 1 1 3) #t 1 gone)
(test-result-clear runner)
(test-runner-reset runner)
(show (counts runner) (test-result-alist runner) (test-runner? runner) (test-runner-current))
; expect: ((0 0 0 0 0) () #t #f)

(show (eq? (test-runner-factory) test-runner-simple))
; expect: (#t)
(test-runner-factory recording-runner)
(let ((runner (test-runner-create)))
  (test-runner-on-test-begin! runner
                              (lambda (r)
                                (note! r (test-runner-test-name r) (test-runner-group-path r)
                                       (test-runner-group-stack (test-runner-get)))))
  (test-runner-on-group-begin! runner note!)
  (test-runner-on-group-end! runner (lambda (r) (note! r 'end)))
  (test-runner-on-bad-count! runner note!)
  (test-runner-on-bad-end-name! runner note!)
  (test-runner-on-final! runner (lambda (r) (note! r 'final)))
  (events runner
          (lambda ()
            (test-begin "a" 2)
            (guard (condition (#t #f))
              (test-group-with-cleanup "b" (test-assert "t" #t) (raise 1) (note! runner 'cleanup)))
            (test-end "z"))))
; expect: ("a" 2 "b" #f "t" ("a" "b") ("b" "a") pass cleanup end "a" "z" 1 2 end final)

(test-runner-factory test-runner-simple)
(show (map (lambda (callback) (callback (test-runner-create)))
           (map (lambda (get expected) (lambda (runner) (eq? (get runner) expected)))
                (list test-runner-on-test-begin test-runner-on-test-end test-runner-on-group-begin
                      test-runner-on-group-end test-runner-on-bad-count test-runner-on-bad-end-name
                      test-runner-on-final)
                (list test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
                      test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
                      test-on-final-simple))))
; expect: ((#t #t #t #t #t #t #t))

(test-begin "simple")
(test-equal 3 (test-read-eval-string "(+ 1 2)"))
(test-error (test-read-eval-string "1 2"))
(test-equal "sum" 3 (+ 1 1))
(test-assert (error "broken" 1))
(test-end "simple")
(show 'after)
; expect: %%%% Starting test simple
; expect: test-suites.scm:89: FAIL sum
; expect:   expected: 3
; expect:   actual:   2
; expect: test-suites.scm:90: FAIL (test-assert (error "broken" 1))
; expect:   raised:   broken 1
; expect: # of expected passes      2
; expect: # of unexpected failures  2
; expect: (after)
; expect-exit: 1
