;;; The pricing rules of a shop. Money is in cents.
(import (scheme base) (srfi 1) (scm2cpp foreign))

(define prices '(("tea" . 450) ("jam" . 380) ("scone" . 220) ("teapot" . 2900)))

(define (price-of item)
  (cond ((assoc item prices) => cdr)
        (else (error "we do not sell" item))))

(define (quantity item basket)
  (count (lambda (each) (string=? each item)) basket))

(define (subtotal basket)
  (apply + (map price-of basket)))

;; Each offer has a name, and says what it takes off a basket.
(define-syntax offers
  (syntax-rules ()
    ((_ (basket) (name saving) ...)
     (list (cons name (lambda (basket) saving)) ...))))

(define current-offers
  (offers (basket)
    ("Three scones for two" (* (price-of "scone") (quotient (quantity "scone" basket) 3)))
    ("Free tea with a teapot" (* (price-of "tea") (min (quantity "tea" basket) (quantity "teapot" basket))))
    ("5% off above 30.00" (if (> (subtotal basket) 3000) (round (* 5/100 (subtotal basket))) 0))))

;; What the basket costs. Calls `announce` with the name and saving of each offer that applies.
;; Throws if an item is unknown.
(define-exported (total (basket (list string)) (announce (procedure (string int) void))) int
  (fold (lambda (offer total)
          (let ((saving ((cdr offer) basket)))
            (when (positive? saving) (announce (car offer) saving))
            (- total saving)))
        (subtotal basket)
        current-offers))

;; The names of all that is for sale.
(define-exported (catalogue) (list string)
  (map car prices))
