;;; Hindley-Milner type inference, by unification of mutable type variables.
(import (scheme base) (scheme cxr) (harness))

;; A type is a variable, or a list of a constructor and its argument types.
(define-record-type variable
  (make-variable level link)
  variable?
  (level variable-level set-variable-level!)
  (link variable-link set-variable-link!))

(define generic 1000000)

(define (resolve type)
  (if (and (variable? type) (variable-link type))
      (let ((target (resolve (variable-link type))))
        (set-variable-link! type target)
        target)
      type))

(define (for-each-variable visit type)
  (let ((type (resolve type)))
    (if (variable? type)
        (visit type)
        (for-each (lambda (part) (for-each-variable visit part)) (cdr type)))))

(define (bind! variable type)
  (for-each-variable (lambda (other)
                       (when (eq? other variable) (error "infinite type"))
                       (set-variable-level! other (min (variable-level other)
                                                       (variable-level variable))))
                     type)
  (set-variable-link! variable type))

(define (unify! a b)
  (let ((a (resolve a)) (b (resolve b)))
    (cond ((eq? a b))
          ((variable? a) (bind! a b))
          ((variable? b) (bind! b a))
          ((eq? (car a) (car b)) (for-each unify! (cdr a) (cdr b)))
          (else (error "type mismatch" (car a) (car b))))))

(define (generalise! type level)
  (for-each-variable (lambda (variable)
                       (when (> (variable-level variable) level)
                         (set-variable-level! variable generic)))
                     type)
  type)

;; Symbols count as generic variables, so that the built-in types can be written as data.
(define (instantiate type level)
  (let ((copies '()))
    (let copy ((type type))
      (let ((type (resolve type)))
        (cond ((pair? type) (cons (car type) (map copy (cdr type))))
              ((and (variable? type) (< (variable-level type) generic)) type)
              ((assq type copies) => cdr)
              (else (let ((fresh (make-variable level #f)))
                      (set! copies (cons (cons type fresh) copies))
                      fresh)))))))

(define (infer term context level)
  (cond ((number? term) '(int))
        ((symbol? term) (instantiate (cdr (assq term context)) level))
        ((eq? (car term) 'fn)
         (let ((parameter (make-variable level #f)))
           `(-> ,parameter ,(infer (caddr term) `((,(cadr term) . ,parameter) ,@context) level))))
        ((eq? (car term) 'let)
         (let ((type (generalise! (infer (caddr term) context (+ level 1)) level)))
           (infer (cadddr term) `((,(cadr term) . ,type) ,@context) level)))
        (else
         (do ((arguments (cdr term) (cdr arguments))
              (type (infer (car term) context level)
                    (let ((result (make-variable level #f)))
                      (unify! type `(-> ,(infer (car arguments) context level) ,result))
                      result)))
             ((null? arguments) type)))))

(define built-ins
  '((if -> (bool) (-> a (-> a a)))
    (fix -> (-> a a) a)
    (nil list a)
    (cons -> a (-> (list a) (list a)))
    (head -> (list a) a)
    (tail -> (list a) (list a))
    (empty? -> (list a) (bool))
    (pair -> a (-> b (pair a b)))
    (add -> (int) (-> (int) (int)))))

(define program
  '(let fold (fix (fn fold (fn f (fn z
                  (fn xs (if (empty? xs) z (f (head xs) (fold f z (tail xs)))))))))
     (let compose (fn f (fn g (fn x (f (g x)))))
       (let map (fn f (fold (compose cons f) nil))
         (let join (fold (fn xs (fn ys (fold cons ys xs))) nil)
           (let product (fn xs (fn ys (join (map (fn x (map (pair x) ys)) xs))))
             (let twice (fn xs (product xs xs))
               (pair (compose twice (compose twice twice))
                     (fold add 0 (map (add 1) (cons 1 nil)))))))))))

(define (type-size type)
  (let ((type (resolve type)))
    (if (variable? type) 1 (apply + 1 (map type-size (cdr type))))))

(define (work rounds)
  (do ((i 0 (+ i 1))
       (total 0 (+ total (type-size (infer program built-ins 0)))))
      ((= i rounds) total)))

(run-benchmark work 30000 630000)
