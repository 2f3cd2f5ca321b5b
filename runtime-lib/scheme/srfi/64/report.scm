;;; The simple runner. It says nothing of a test that goes as expected, and reports the others in a
;;; compiler's format, which editors and CI logs link to the source. After any of those the program
;;; still runs to its end, and then exits with status 1.

(define (say . parts)
  (for-each display parts)
  (newline))

(define (complain . parts)
  (%set-exit-status! 1)
  (apply say parts))

(define (written x)
  (let ((port (open-output-string)))
    (write x port)
    (get-output-string port)))

(define (describe-condition x)
  (if (error-object? x)
      (let ((port (open-output-string)))
        (display (error-object-message x) port)
        (for-each (lambda (irritant) (write-char #\space port) (write irritant port))
                  (error-object-irritants x))
        (get-output-string port))
      (written x)))

(define (position runner)
  (let ((file (test-result-ref runner 'source-file)))
    (if file
        (string-append file ":" (written (test-result-ref runner 'source-line)) ": ")
        "")))

(define (title runner)
  (let ((name (test-runner-test-name runner)))
    (if (equal? name "")
        (written (test-result-ref runner 'source-form))
        name)))

(define (say-property runner name label describe)
  (let ((property (assq name (test-result-alist runner))))
    (when property
      (say "  " label (describe (cdr property))))))

(define (test-on-test-begin-simple runner) (if #f #f))
(define (test-on-group-end-simple runner) (if #f #f))

(define-checked (test-on-test-end-simple (runner a-runner))
  (case (test-result-kind runner)
    ((xpass) (complain (position runner) "XPASS " (title runner)))
    ((fail)
     (complain (position runner) "FAIL " (title runner))
     (say-property runner 'expected-value "expected: " written)
     (say-property runner 'expected-error "expected: " (lambda (type) "an error"))
     (say-property runner 'actual-value "actual:   " written)
     (say-property runner 'actual-error "raised:   " describe-condition))))

(define-checked (test-on-group-begin-simple (runner a-runner) name count)
  (when (null? (groups runner))
    (say "%%%% Starting test " name)))

(define-checked (test-on-bad-count-simple (runner a-runner) count expected-count)
  (complain "FAIL the group " (test-runner-test-name runner) " has " count " tests, not the "
            expected-count " that test-begin announced"))

(define (test-on-bad-end-name-simple runner begin-name end-name)
  (%violation 'test-end "the name differs from that of the open group" end-name begin-name))

(define-checked (test-on-final-simple (runner a-runner))
  (define (say-count label count)
    (when (> count 0) (say label count)))
  (say-count "# of expected passes      " (test-runner-pass-count runner))
  (say-count "# of expected failures    " (test-runner-xfail-count runner))
  (say-count "# of unexpected successes " (test-runner-xpass-count runner))
  (say-count "# of unexpected failures  " (test-runner-fail-count runner))
  (say-count "# of skipped tests        " (test-runner-skip-count runner)))

(define (test-runner-simple)
  (let ((runner (test-runner-null)))
    (test-runner-on-test-begin! runner test-on-test-begin-simple)
    (test-runner-on-test-end! runner test-on-test-end-simple)
    (test-runner-on-group-begin! runner test-on-group-begin-simple)
    (test-runner-on-group-end! runner test-on-group-end-simple)
    (test-runner-on-bad-count! runner test-on-bad-count-simple)
    (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
    (test-runner-on-final! runner test-on-final-simple)
    runner))

;;; The factory, which makes simple runners until it is given another procedure

(define current-factory test-runner-simple)

(define-checked test-runner-factory
  (() current-factory)
  (((factory a-procedure)) (set! current-factory factory)))

(define (test-runner-create)
  (let ((runner (current-factory)))
    (a-runner 'test-runner-create runner)
    runner))
