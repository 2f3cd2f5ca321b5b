;;; Test runners: their state, and which one is current.

(define-record-type <test-runner>
  (make-runner)
  test-runner?
  (%passes test-runner-pass-count set-passes!)
  (failures test-runner-fail-count set-failures!)
  (unexpected-passes test-runner-xpass-count set-unexpected-passes!)
  (expected-failures test-runner-xfail-count set-expected-failures!)
  (skips test-runner-skip-count set-skips!)
  ;; The groups that are open, innermost first.
  (groups groups set-groups!)
  ;; Lists of specifiers. While TO-RUN is empty, every test may run.
  (to-skip to-skip set-to-skip!)
  (to-fail to-fail set-to-fail!)
  (to-run to-run set-to-run!)
  (name test-runner-test-name set-test-name!)
  (results test-result-alist set-results!)
  (aux-value test-runner-aux-value test-runner-aux-value!)
  (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
  (on-test-end test-runner-on-test-end test-runner-on-test-end!)
  (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
  (on-group-end test-runner-on-group-end test-runner-on-group-end!)
  (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
  (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
  (on-final test-runner-on-final test-runner-on-final!))

(define-argument-type a-runner test-runner? "a test runner")

;; An open group, and what test-end must check and restore.
(define-record-type <group>
  (make-group name expected-count count outer-to-skip outer-to-fail installed-runner?)
  group?
  (name group-name)
  (expected-count group-expected-count)
  (count group-count set-group-count!)
  (outer-to-skip group-outer-to-skip)
  (outer-to-fail group-outer-to-fail)
  (installed-runner? group-installed-runner?))

(define-checked (test-runner-reset (runner a-runner))
  (for-each (lambda (set-count!) (set-count! runner 0))
            (list set-passes! set-failures! set-unexpected-passes! set-expected-failures!
                  set-skips!))
  (for-each (lambda (set-list!) (set-list! runner '()))
            (list set-groups! set-to-skip! set-to-fail! set-to-run! set-results!))
  (set-test-name! runner ""))

(define (test-runner-null)
  (let ((runner (make-runner)))
    (test-runner-reset runner)
    (test-runner-aux-value! runner #f)
    (for-each (lambda (set-callback!) (set-callback! runner (lambda arguments #f)))
              (list test-runner-on-test-begin! test-runner-on-test-end!
                    test-runner-on-group-begin! test-runner-on-group-end!
                    test-runner-on-bad-count! test-runner-on-bad-end-name! test-runner-on-final!))
    runner))

(define-checked (test-runner-group-stack (runner a-runner))
  (map group-name (groups runner)))

(define-checked (test-runner-group-path (runner a-runner))
  (reverse (test-runner-group-stack runner)))

;;; The current runner

(define current-runner #f)

(define-checked test-runner-current
  (() current-runner)
  ((runner)
   (when runner (a-runner 'test-runner-current runner))
   (set! current-runner runner)))

(define (runner-for who)
  (or current-runner
      (%violation who "there is no current test runner; start with test-begin")))

(define (test-runner-get) (runner-for 'test-runner-get))

(define (call-with-runner runner thunk)
  (a-runner 'test-with-runner runner)
  (let ((swap! (lambda ()
                 (let ((other current-runner))
                   (set! current-runner runner)
                   (set! runner other)))))
    (dynamic-wind swap! thunk swap!)))

(define-syntax test-with-runner
  (syntax-rules ()
    ((_ runner . body) (call-with-runner runner (lambda () . body)))))

;;; The properties of the latest result. An alist that was handed out never changes.

(define-checked (test-result-ref (runner a-runner) name &optional (default anything #f))
  (cond ((assq name (test-result-alist runner)) => cdr)
        (else default)))

(define-checked (test-result-remove (runner a-runner) name)
  (set-results! runner
                (let recur ((results (test-result-alist runner)))
                  (cond ((null? results) '())
                        ((eq? (caar results) name) (cdr results))
                        (else (cons (car results) (recur (cdr results))))))))

(define-checked (test-result-set! (runner a-runner) name value)
  (test-result-remove runner name)
  (set-results! runner (cons (cons name value) (test-result-alist runner))))

(define-checked (test-result-clear (runner a-runner))
  (set-results! runner '()))

(define-checked (test-result-kind &optional (runner a-runner (runner-for 'test-result-kind)))
  (test-result-ref runner 'result-kind))

(define-checked (test-passed? &optional (runner a-runner (runner-for 'test-passed?)))
  (and (memq (test-result-kind runner) '(pass xpass)) #t))
