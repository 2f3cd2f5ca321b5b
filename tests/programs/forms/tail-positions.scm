;; Each loop goes through a form 200,000 times, on a stack that holds far fewer frames.
; env: SCM2CPP_MAX_STACK=1M
; modes: no-stress

(define-syntax check-tail
  (syntax-rules ()
    ((_ title next form ...)
     (begin
       (for-each (lambda (step)
                   (let count ((n 200000))
                     (if (> n 0) (step (lambda ignored (count (- n 1)))))))
                 (list (lambda (next) form) ...))
       (display title)
       (newline)))))

(check-tail "conditionals" next
  (begin 1 (next)) (if next (next) 0) (if (not next) 0 (next)) (when 1 2 (next))
  (unless #f 2 (next)) (and 1 (next)) (or #f (next)) (cond (#f 1) (1 2 (next)))
  (cond (1 => next)) (cond (#f 1) (else (next))) (case 1 ((1) (next))) (case 1 ((1) => next))
  (case 1 (else (next))) (case 1 (else => next)) (if-let* ((a 1)) (next))
  (if-let* ((a 1) (b #f)) 0 (next)) (when-let* ((a 1)) a (next)))
; expect: conditionals

(check-tail "bindings" next
  (let ((a 1)) (next)) (let* ((a 1)) (next)) (letrec ((a 1)) (next)) (letrec* ((a 1)) (next))
  (let again () (next)) (let () (define a 1) (next)) (let-values (((a) 1)) (next))
  (let*-values (((a b) (values 1 2))) (next)) (letrec-values (((a b) (values 1 2))) (next))
  (let-optionals '() ((a 1)) (next)) (let*-optionals '() ((a 1)) (next))
  (let-keywords '() ((a 1)) (next)) (let*-keywords '() ((a 1)) (next))
  (let-syntax () (next)) (letrec-syntax () (next)) (do ((i 0 (+ i 1))) ((= i 1) i (next)))
  ((case-lambda ((a) a) (() (next)))) (cond-expand (else (next))))
; expect: bindings

(display (guard (condition (#t "a call that is not in tail position overflows"))
           (check-tail "unreachable" next (list (next)))))
(newline)
; expect: a call that is not in tail position overflows
