;;; Specifiers, groups and the tests themselves.

;;; Specifiers

(define (test-match-name name)
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define-checked (test-match-nth (first a-count) &optional (count a-count 1))
  (let ((calls 0))
    (lambda (runner)
      (set! calls (+ calls 1))
      (and (>= calls first) (< calls (+ first count))))))

(define (as-specifier who x)
  (cond ((procedure? x) x)
        ((string? x) (test-match-name x))
        ((and (exact-integer? x) (>= x 0)) (test-match-nth 1 x))
        (else (%type-error who "a procedure, a count or a test's name" x))))

(define (as-specifiers who xs)
  (map (lambda (x) (as-specifier who x)) xs))

;; Specifiers may keep count of their calls, so every one is asked.
(define (answers specifiers runner)
  (map (lambda (matches?) (and (matches? runner) #t)) specifiers))

(define (any-matches? specifiers runner)
  (and (memq #t (answers specifiers runner)) #t))

(define (test-match-any . specifiers)
  (let ((specifiers (as-specifiers 'test-match-any specifiers)))
    (lambda (runner) (any-matches? specifiers runner))))

(define (test-match-all . specifiers)
  (let ((specifiers (as-specifiers 'test-match-all specifiers)))
    (lambda (runner) (not (memq #f (answers specifiers runner))))))

(define (test-skip specifier)
  (let ((runner (runner-for 'test-skip)))
    (set-to-skip! runner (cons (as-specifier 'test-skip specifier) (to-skip runner)))))

(define (test-expect-fail specifier)
  (let ((runner (runner-for 'test-expect-fail)))
    (set-to-fail! runner (cons (as-specifier 'test-expect-fail specifier) (to-fail runner)))))

;; (test-apply [RUNNER] SPECIFIER ... THUNK)
(define (test-apply first . more)
  (cond ((not (test-runner? first))
         (let ((runner (or current-runner (test-runner-create)))
               (new? (not current-runner)))
           (apply test-apply runner first more)
           (when new? ((test-runner-on-final runner) runner))))
        ((null? more) (%violation 'test-apply "the procedure to call is missing"))
        (else
         (let ((thunk (car (reverse more)))
               (specifiers (as-specifiers 'test-apply (reverse (cdr (reverse more)))))
               (outer (to-run first)))
           (a-procedure 'test-apply thunk)
           (dynamic-wind (lambda () (set-to-run! first (append specifiers outer)))
                         (lambda () (call-with-runner first thunk))
                         (lambda () (set-to-run! first outer)))))))

;;; Groups

;; A test counts as one in its group, and so does an inner group.
(define (count-in-group! runner)
  (when (pair? (groups runner))
    (let ((group (car (groups runner))))
      (set-group-count! group (+ (group-count group) 1)))))

(define-checked (test-begin name &optional (count a-count #f))
  (begin-group! name count))

(define (begin-group! name count)
  (let ((installing? (not current-runner)))
    (when installing? (set! current-runner (test-runner-create)))
    (let ((runner current-runner))
      (set-test-name! runner name)
      (count-in-group! runner)
      ((test-runner-on-group-begin runner) runner name count)
      (set-groups! runner
                   (cons (make-group name count 0 (to-skip runner) (to-fail runner) installing?)
                         (groups runner))))))

(define-checked (test-end &optional (name anything #f))
  (end-group! (runner-for 'test-end) name))

(define (end-group! runner name)
  (when (null? (groups runner))
    (%violation 'test-end "no group is open"))
  (let* ((group (car (groups runner)))
         (expected-count (group-expected-count group)))
    (set-test-name! runner (group-name group))
    (when (and name (not (equal? name (group-name group))))
      ((test-runner-on-bad-end-name runner) runner (group-name group) name))
    (when (and expected-count (not (= expected-count (group-count group))))
      ((test-runner-on-bad-count runner) runner (group-count group) expected-count))
    ((test-runner-on-group-end runner) runner)
    (set-groups! runner (cdr (groups runner)))
    (set-to-skip! runner (group-outer-to-skip group))
    (set-to-fail! runner (group-outer-to-fail group))
    (when (null? (groups runner))
      ((test-runner-on-final runner) runner))
    (when (group-installed-runner? group)
      (set! current-runner #f))))

(define (skip-group? runner name)
  (test-result-clear runner)
  (set-test-name! runner name)
  (any-matches? (to-skip runner) runner))

(define (run-group name thunk)
  (if (and current-runner (skip-group? current-runner name))
      (record-result! current-runner 'skip)
      (dynamic-wind (lambda () (test-begin name))
                    thunk
                    (lambda () (test-end name)))))

(define-syntax test-group
  (syntax-rules ()
    ((_ name form ...) (run-group name (lambda () form ... (if #f #f))))))

(define-syntax test-group-with-cleanup
  (syntax-rules ()
    ((_ name form ... cleanup)
     (test-group name
       (dynamic-wind (lambda () #f)
                     (lambda () form ... #f)
                     (lambda () cleanup))))))

;;; Tests

(define (record-result! runner kind)
  (test-result-set! runner 'result-kind kind)
  (count-in-group! runner)
  (case kind
    ((pass) (set-passes! runner (+ (test-runner-pass-count runner) 1)))
    ((fail) (set-failures! runner (+ (test-runner-fail-count runner) 1)))
    ((xpass) (set-unexpected-passes! runner (+ (test-runner-xpass-count runner) 1)))
    ((xfail) (set-expected-failures! runner (+ (test-runner-xfail-count runner) 1)))
    ((skip) (set-skips! runner (+ (test-runner-skip-count runner) 1)))))

;; What is known of a test before it runs: skip, xfail or #f.
(define (forecast runner)
  (let* ((left-out? (and (pair? (to-run runner)) (not (any-matches? (to-run runner) runner))))
         (skipped? (any-matches? (to-skip runner) runner))
         (failing? (any-matches? (to-fail runner) runner)))
    (cond ((or left-out? skipped?) 'skip)
          (failing? 'xfail)
          (else #f))))

;; FORM is the test as it was written, and LOCATION its file and line. PASSES? takes the runner.
(define (run-test form location name passes?)
  (let ((runner (runner-for (car form))))
    (test-result-clear runner)
    (set-test-name! runner name)
    (unless (equal? name "") (test-result-set! runner 'test-name name))
    (test-result-set! runner 'source-form form)
    (test-result-set! runner 'source-file (car location))
    (test-result-set! runner 'source-line (cdr location))
    (let ((expectation (forecast runner)))
      (when expectation (test-result-set! runner 'result-kind expectation))
      ((test-runner-on-test-begin runner) runner)
      (record-result! runner
                      (case expectation
                        ((skip) 'skip)
                        ((xfail) (if (passes? runner) 'xpass 'xfail))
                        (else (if (passes? runner) 'pass 'fail)))))
    ((test-runner-on-test-end runner) runner)))

(define (noting runner property value)
  (test-result-set! runner property value)
  value)

;; Calls THUNK, or if that raises, gives what it raised to HANDLE.
(define (catching runner thunk handle)
  (guard (condition (#t (handle (noting runner 'actual-error condition))))
    (thunk)))

(define (true-result actual)
  (lambda (runner)
    (catching runner
              (lambda () (noting runner 'actual-value (actual)))
              (lambda (condition) #f))))

(define (same-results same? expected actual)
  (lambda (runner)
    (catching runner
              (lambda ()
                (let* ((x (noting runner 'expected-value (expected)))
                       (y (noting runner 'actual-value (actual))))
                  (same? x y)))
              (lambda (condition) #f))))

;; A procedure as the type of error is a predicate that the condition must satisfy.
(define (raises type actual)
  (lambda (runner)
    (let ((type (noting runner 'expected-error (type))))
      (catching runner
                (lambda ()
                  (call-with-values actual
                    (lambda results
                      (when (= (length results) 1) (noting runner 'actual-value (car results)))
                      #f)))
                (lambda (condition) (or (not (procedure? type)) (type condition)))))))

;; Defines (KEYWORD [NAME] OPERAND ...), which passes if CHECK does. More rules may follow.
(define-syntax define-test
  (syntax-rules ()
    ((_ (keyword operand ...) check rule ...)
     (define-syntax keyword
       (syntax-rules ()
         ((_ operand ...)
          (run-test '(keyword operand ...) (%source-location keyword) "" check))
         ((_ name operand ...)
          (run-test '(keyword name operand ...) (%source-location keyword) name check))
         rule ...)))))

(define-test (test-assert actual) (true-result (lambda () actual)))
(define-test (test-eq x y) (same-results eq? (lambda () x) (lambda () y)))
(define-test (test-eqv x y) (same-results eqv? (lambda () x) (lambda () y)))
(define-test (test-equal x y) (same-results equal? (lambda () x) (lambda () y)))

(define-test (test-approximate x y tolerance)
  (same-results (lambda (expected actual)
                  (let ((margin tolerance))
                    (<= (- expected margin) actual (+ expected margin))))
                (lambda () x)
                (lambda () y)))

(define-test (test-error type actual)
  (raises (lambda () type) (lambda () actual))
  ((_ actual) (test-error #t actual)))

(define-checked (test-read-eval-string (text a-string))
  (let* ((port (open-input-string text))
         (form (read port)))
    (when (eof-object? form)
      (%violation 'test-read-eval-string "there is no expression" text))
    (unless (eof-object? (peek-char port))
      (%violation 'test-read-eval-string "there is text after the expression" text))
    (eval form (interaction-environment))))
