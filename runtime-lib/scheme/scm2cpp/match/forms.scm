;;; The forms that programs use.

;; (match EXPRESSION (PATTERN [(=> FAIL)] BODY ...) ...)
(define-syntax match
  (syntax-rules ()
    ((_ expression clause ...)
     (let ((value expression))
       (try-clauses value clause ...)))
    ((_ . rest)
     (syntax-error "the shape of match is (match expression (pattern body ...) ...)"))))

(define-syntax try-clauses
  (syntax-rules (=>)
    ((_ value) (no-match 'match value))
    ((_ value (pattern (=> fail) first . rest) . clauses)
     (let ((%%next (lambda () (try-clauses value . clauses))))
       (solve ((pattern value (nowhere))) () (finish (let ((fail %%next)) first . rest)) (%%next))))
    ((_ value (pattern first . rest) . clauses)
     (let ((%%next (lambda () (try-clauses value . clauses))))
       (solve ((pattern value (nowhere))) () (finish (let () first . rest)) (%%next))))
    ((_ value clause . clauses)
     (syntax-error "a match clause is (pattern body ...)" clause))))

(define-syntax no-match
  (syntax-rules ()
    ((_ who value) (%violation who "no matching pattern" value))))

(define-syntax match-lambda
  (syntax-rules ()
    ((_ clause ...) (lambda (value) (try-clauses value clause ...)))))

(define-syntax match-lambda*
  (syntax-rules ()
    ((_ clause ...) (lambda arguments (try-clauses arguments clause ...)))))

;; Matches VALUE, a variable, or raises an error under the name WHO.
(define-syntax destructure
  (syntax-rules ()
    ((_ who () body) body)
    ((_ who ((pattern value) . more) body)
     (solve ((pattern value (nowhere))) () (finish (destructure who more body))
            (no-match 'who value)))))

;; (match-let [NAME] ((PATTERN EXPRESSION) ...) BODY ...)
(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern expression) ...) first . rest)
     (name-values ((pattern expression) ...) () (let) (let () first . rest)))
    ((_ name ((pattern expression) ...) first . rest)
     (name-values ((pattern expression) ...) () (let name) (let () first . rest)))))

;; Gives each expression a variable of its own, so that no pattern's variables are in its scope.
(define-syntax name-values
  (syntax-rules ()
    ((_ () ((pattern value expression) ...) (keyword ...) body)
     (keyword ... ((value expression) ...) (destructure match-let ((pattern value) ...) body)))
    ((_ ((pattern expression) . bindings) (named ...) keywords body)
     (name-values bindings (named ... (pattern value expression)) keywords body))))

(define-syntax match-let*
  (syntax-rules ()
    ((_ () first . rest) (let () first . rest))
    ((_ ((pattern expression) . bindings) first . rest)
     (let ((value expression))
       (destructure match-let* ((pattern value)) (match-let* bindings first . rest))))))

(define-syntax match-letrec
  (syntax-rules ()
    ((_ ((pattern expression) ...) first . rest)
     (let ()
       (new-variables (pattern) () () (define-variables match-letrec pattern expression))
       ...
       (let () first . rest)))))

(define-syntax match-define
  (syntax-rules ()
    ((_ pattern expression)
     (new-variables (pattern) () () (define-variables match-define pattern expression)))))

(define-syntax define-variables
  (syntax-rules ()
    ((_ ((variable temporary) ...) who pattern expression)
     (define-values (variable ...)
       (let ((value expression))
         (destructure who ((pattern value)) (values variable ...)))))))
