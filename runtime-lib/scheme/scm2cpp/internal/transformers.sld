;;; The Scheme half of procedural macros.
;;;
;;; Syntax is made of ordinary lists, vectors and literals. While a macro runs, its identifiers are
;;; opaque objects of the expander's, which %syntax-op knows. At any other time %syntax-op gives #f,
;;; and an identifier is a record that has no binding.
(define-library (scm2cpp internal transformers)
  (import (scheme base) (scm2cpp primitives))
  (export %transform %transformer-kind %make-transformer
          %identifier %match %repeat %items %operands %no-match
          identifier? bound-identifier=? free-identifier=?
          syntax->datum datum->syntax generate-temporaries syntax-violation)
  (begin

    ;; KIND is variable, renaming or unhygienic.
    (define-record-type transformer
      (make-transformer kind procedure)
      transformer?
      (kind transformer-kind)
      (procedure transformer-procedure))

    (define (%make-transformer who kind procedure)
      (unless (procedure? procedure)
        (%type-error who "a procedure" procedure))
      (make-transformer kind procedure))

    (define (%transformer-kind object)
      (cond ((procedure? object) 'procedure)
            ((transformer? object) (transformer-kind object))
            (else #f)))

    (define (rename symbol)
      (unless (symbol? symbol)
        (%type-error 'rename "a symbol" symbol))
      (%syntax-op 'rename symbol))

    (define (compare a b)
      (if (and (symbol? a) (symbol? b))
          (%syntax-op 'free=? a b)
          (eqv? a b)))

    (define (%transform object form)
      (case (%transformer-kind object)
        ((procedure) (object form))
        ((variable) ((transformer-procedure object) form))
        ((renaming) ((transformer-procedure object) form rename compare))
        (else (apply (transformer-procedure object) (cdr form)))))

    ;;; Identifiers.

    ;; MARK is #f, or an object that tells one temporary from the others.
    (define-record-type identifier
      (make-loose-identifier symbol mark)
      loose-identifier?
      (symbol loose-symbol)
      (mark loose-mark))

    (define (%identifier symbol index)
      (or (%syntax-op 'identifier symbol index)
          (make-loose-identifier symbol #f)))

    ;; Gives #f for anything but an identifier.
    (define (identifier-symbol object)
      (cond ((loose-identifier? object) (loose-symbol object))
            ((or (pair? object) (null? object) (vector? object)) #f)
            (else (%syntax-op 'symbol object))))

    (define (identifier? object)
      (symbol? (identifier-symbol object)))

    (define (expect-identifier who object)
      (or (identifier-symbol object)
          (%type-error who "an identifier" object)))

    (define (bound-identifier=? a b)
      (and (eq? (expect-identifier 'bound-identifier=? a) (expect-identifier 'bound-identifier=? b))
           (if (and (loose-identifier? a) (loose-identifier? b))
               (eq? (loose-mark a) (loose-mark b))
               (%syntax-op 'bound=? a b))))

    (define (free-identifier=? a b)
      (let ((a-symbol (expect-identifier 'free-identifier=? a))
            (b-symbol (expect-identifier 'free-identifier=? b)))
        (if (or (loose-identifier? a) (loose-identifier? b))
            (eq? a-symbol b-symbol)
            (%syntax-op 'free=? a b))))

    (define (map-leaves procedure tree)
      (let walk ((tree tree))
        (cond ((pair? tree) (cons (walk (car tree)) (walk (cdr tree))))
              ((vector? tree) (vector-map walk tree))
              (else (procedure tree)))))

    (define (syntax->datum syntax)
      (map-leaves (lambda (leaf) (or (identifier-symbol leaf) leaf)) syntax))

    (define (first-identifier syntax)
      (cond ((pair? syntax) (or (first-identifier (car syntax)) (first-identifier (cdr syntax))))
            ((vector? syntax) (first-identifier (vector->list syntax)))
            ((symbol? syntax) (%type-error 'datum->syntax "a syntax object" syntax))
            (else (and (identifier? syntax) syntax))))

    ;; A form has the context of its first identifier, or else that of the macro's use.
    (define (datum->syntax form datum)
      (let ((model (or (first-identifier form)
                       (%syntax-op 'keyword)
                       (make-loose-identifier 'model #f))))
        (map-leaves (lambda (leaf)
                      (cond ((not (symbol? leaf)) leaf)
                            ((loose-identifier? model)
                             (make-loose-identifier leaf (loose-mark model)))
                            (else (%syntax-op 'context model leaf))))
                    datum)))

    (define (generate-temporaries items)
      (unless (list? items)
        (%type-error 'generate-temporaries "a list" items))
      (map (lambda (item)
             (or (%syntax-op 'temporary)
                 (make-loose-identifier 't (list item))))
           items))

    (define (syntax-violation who message form . subform)
      (unless (string? message)
        (%type-error 'syntax-violation "a string" message))
      (%syntax-op 'violation who message form (and (pair? subform) (car subform)))
      (apply error message (syntax->datum (cons form subform))))

    ;;; Patterns. The expander describes one as a vector, whose first item says which kind it is.

    ;; Gives a vector of what the COUNT variables matched, or #f.
    (define (%match syntax pattern count)
      (let ((matches (make-vector count)))
        (and (match! syntax pattern matches) matches)))

    (define (match! syntax pattern matches)
      (define (part index) (vector-ref pattern index))
      (case (part 0)
        ((pair) (and (pair? syntax)
                     (match! (car syntax) (part 1) matches)
                     (match! (cdr syntax) (part 2) matches)))
        ((variable) (vector-set! matches (part 1) syntax) #t)
        ((anything) #t)
        ((constant) (equal? syntax (part 1)))
        ((keyword) (and (identifier? syntax)
                        (free-identifier=? syntax (%identifier (part 1) (part 2)))))
        ((vector) (and (vector? syntax) (match! (vector->list syntax) (part 1) matches)))
        (else (match-repeated! syntax (part 1) (part 2) (part 3) (part 4) (part 5) matches))))

    ;; ITEM has the variables from FIRST up to END, and REST needs the last RESERVED pairs.
    (define (match-repeated! syntax item rest reserved first end matches)
      (let next ((syntax syntax) (count (- (count-pairs syntax) reserved)) (rows '()))
        (cond ((positive? count)
               (and (match! (car syntax) item matches)
                    (next (cdr syntax) (- count 1) (cons (vector-copy matches first end) rows))))
              (else
               (do ((index first (+ index 1)))
                   ((= index end))
                 (vector-set! matches index (reversed-column rows (- index first))))
               (match! syntax rest matches)))))

    (define (count-pairs syntax)
      (do ((rest syntax (cdr rest))
           (count 0 (+ count 1)))
          ((not (pair? rest)) count)))

    (define (reversed-column rows index)
      (do ((rows rows (cdr rows))
           (column '() (cons (vector-ref (car rows) index) column)))
          ((null? rows) column)))

    (define (%no-match syntax)
      (syntax-violation #f "no clause matches" syntax))

    (define (%operands use)
      (if (pair? use) (cdr use) (%no-match use)))

    ;;; Templates.

    ;; Appends the lists that PROCEDURE gives for each repetition.
    (define (%repeat procedure first . others)
      (for-each (lambda (other)
                  (unless (= (length other) (length first))
                    (syntax-violation #f "variables that repeat together differ in length" other)))
                others)
      (apply append (apply map procedure first others)))

    (define (%items spliced)
      (if (list? spliced)
          spliced
          (syntax-violation 'unsyntax-splicing "not a list" spliced)))))
