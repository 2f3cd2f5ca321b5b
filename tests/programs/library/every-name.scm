;;; The sixteen libraries export the report's names and no others, and every procedure among them
;;; answers wrong arguments with a condition.
; modes: no-stress no-sanitize
(import (scheme base) (scheme eval) (scheme file) (scheme process-context) (scheme read)
        (scheme write))

(define (read-all path)
  (call-with-input-file (string-append (get-environment-variable "TEST_FOLDER") "/" path)
    (lambda (port)
      (let loop ()
        (let ((datum (read port)))
          (if (eof-object? datum) '() (cons datum (loop))))))))

(define (keep keep? items)
  (apply append (map (lambda (item) (if (keep? item) (list item) '())) items)))

(define (without items others)
  (keep (lambda (item) (not (memq item others))) items))

(define (show x) (write x) (newline))

(define libraries (read-all "../support/r7rs-names.scm"))

;;; Exports

(define (declared-exports library)
  (let ((form (car (read-all (string-append "../../../runtime-lib/scheme/scheme/"
                                            (symbol->string (cadr library))
                                            ".sld")))))
    (map (lambda (spec) (if (pair? spec) (list-ref spec 2) spec))
         (cdr (assq 'export (cddr form))))))

(define (exports-differ? entry)
  (let ((declared (declared-exports (car entry))))
    (environment (cons 'only entry))
    (pair? (append (without declared (cdr entry)) (without (cdr entry) declared)))))

(show (length libraries)) ; expect: 16
(show (map car (keep exports-differ? libraries))) ; expect: ()

;;; Wrong arguments

;; Pairs of a name and its value. Evaluating a keyword is an error.
(define procedures
  (keep (lambda (entry) (procedure? (cdr entry)))
        (apply append
               (map (lambda (entry)
                      (let ((names (environment (car entry))))
                        (map (lambda (name) (cons name (guard (e (#t #f)) (eval name names))))
                             (without (cdr entry) '(exit emergency-exit)))))
                    (keep (lambda (entry) (not (equal? (car entry) '(scheme r5rs)))) libraries)))))

;; The report has 335 names outside (scheme r5rs). Two are the ways out, and 41 are keywords.
(show (length procedures)) ; expect: 292

(define (accepts? procedure arguments)
  (guard (condition (#t #f))
    (parameterize ((current-input-port (open-input-string "text"))
                   (current-output-port (open-output-string)))
      (call-with-values (lambda () (apply procedure arguments)) list)
      #t)))

(define-record-type stranger (make-stranger) stranger?)

(define (accepting-strangers count)
  (map car (keep (lambda (entry) (accepts? (cdr entry) (make-list count (make-stranger))))
                 procedures)))

(show (accepting-strangers 9)) ; expect: (list values vector)
(show (accepting-strangers 3)) ; expect: (list values vector)
(show (accepting-strangers 2)) ; expect: (cons eq? equal? eqv? list values vector)
(show (without (accepting-strangers 1)
               '(binary-port? boolean? bytevector? char? complex? eof-object? error-object?
                 exact-integer? file-error? input-port? integer? list? null? number? output-port?
                 pair? port? procedure? promise? rational? read-error? real? string? symbol?
                 textual-port? vector?)))
; expect: (append list list-copy make-parameter not values vector eval force make-promise display write write-shared write-simple)

(define (common-values)
  (list 0 1 -1 list (list 1 2) (string #\a #\λ) (vector 1)))

(define (all-values)
  (append (common-values)
          (list (expt 2 70) 1.5 2/3 +i #f #\a 'a '() (cons 1 2) (bytevector 1)
                (open-input-string "a") (open-output-bytevector))))

;; Calls the procedure with every list of COUNT of the values, each made afresh, and counts the calls.
(define (sweep procedure make-values count)
  (let choose ((count count) (indices '()))
    (if (= count 0)
        (begin (accepts? procedure (map (lambda (i) (list-ref (make-values) i)) indices)) 1)
        (do ((i (- (length (make-values)) 1) (- i 1))
             (calls 0 (+ calls (choose (- count 1) (cons i indices)))))
            ((< i 0) calls)))))

;; That the program gets to its end is what this shows: 1 + 19 + 19^2 + 7^3 calls of each procedure.
(show (apply + (map (lambda (entry)
                      (+ (sweep (cdr entry) all-values 0)
                         (sweep (cdr entry) all-values 1)
                         (sweep (cdr entry) all-values 2)
                         (sweep (cdr entry) common-values 3)))
                    procedures)))
; expect: 211408
