;;; Compiling patterns.

;; (solve GOALS BOUND (MACRO ARGUMENT ...) FAILURE). BOUND lists the pattern variables bound so far.
;; Once every goal is met, the expansion goes on with (MACRO BOUND ARGUMENT ...).
(define-syntax solve
  (syntax-rules ()
    ((_ () bound (macro . arguments) failure) (macro bound . arguments))
    ((_ ((pattern value setter) . goals) . context) (step pattern value setter goals . context))))

(define-syntax finish
  (syntax-rules ()
    ((_ bound expression) expression)))

(define-syntax nowhere
  (syntax-rules ()
    ((_ value) (syntax-error "a set! pattern must stand for part of a pair, vector or record"))))

;; Goes on to GOALS if TEST holds.
(define-syntax provided
  (syntax-rules ()
    ((_ test goals bound success failure) (if test (solve goals bound success failure) failure))))

;; (step PATTERN VALUE SETTER GOALS BOUND SUCCESS FAILURE) deals with one goal.
(define-syntax step
  (syntax-rules ::: (_ ... ___ ..1 **1 =.. *.. *** ? = $ struct @ object
                     quote quasiquote and or not get! set!)
    ((step _ value setter . state) (solve . state))
    ((step () value setter . state) (provided (null? value) . state))
    ((step (quote datum) value setter . state)
     (provided (%if-identifier datum (eq? value 'datum) (equal? value 'datum)) . state))
    ((step (quasiquote template) . state) (unquasi template (step . state)))

    ((step (and pattern :::) value setter goals . context)
     (solve ((pattern value setter) ::: . goals) . context))
    ((step (or pattern :::) value setter goals bound . context)
     (new-variables (pattern :::) bound ()
                    (alternatives ((pattern value setter) :::) goals bound . context)))
    ((step (not first pattern :::) value setter goals bound success failure)
     (let ((%%none-matches (lambda () (solve goals bound success failure))))
       (step (or first pattern :::) value setter () bound (finish failure) (%%none-matches))))
    ((step (? predicate pattern :::) value setter goals . context)
     (provided (predicate value) ((pattern value setter) ::: . goals) . context))
    ((step (= procedure pattern) value setter . state)
     (let ((result (procedure value)))
       (step pattern result (nowhere) . state)))

    ((step (get! name) value setter . state)
     (step name (lambda () value) (nowhere) . state))
    ((step (set! name) value (setter :::) . state)
     (step name (lambda (new) (setter ::: new)) (nowhere) . state))

    ((step ($ type pattern :::) . state) (number-fields (pattern :::) 0 () type . state))
    ((step (struct type pattern :::) . state) (step ($ type pattern :::) . state))
    ((step (@ type (field pattern) :::) . state) (record type () (('field pattern) :::) . state))
    ((step (object type first field :::) . state) (step (@ type first field :::) . state))

    ((step (path *** target) value setter goals bound . context)
     (new-variables (path) bound () (search path target value goals bound . context)))
    ((step (pattern ... . tail) . state) (repeat pattern 0 #f tail . state))
    ((step (pattern ___ . tail) . state) (repeat pattern 0 #f tail . state))
    ((step (pattern ..1 . tail) . state) (repeat pattern 1 #f tail . state))
    ((step (pattern **1 . tail) . state) (repeat pattern 1 #f tail . state))
    ((step (pattern =.. count . tail) . state) (repeat pattern count count tail . state))
    ((step (pattern *.. fewest most . tail) . state) (repeat pattern fewest most tail . state))

    ((step (head . tail) value setter goals . context)
     (let ((pair value))
       (provided (pair? pair)
                 ((head (car pair) (set-car! pair)) (tail (cdr pair) (set-cdr! pair)) . goals)
                 . context)))
    ((step #(pattern :::) value setter . state)
     (let ((v value))
       (vector-items (pattern :::) 0 () v . state)))

    ((step atom value setter goals bound success failure)
     (%if-identifier atom
                     (variable-goal atom value goals bound success failure)
                     (provided (equal? value 'atom) goals bound success failure)))))

;; A variable binds the first time, and compares after that.
(define-syntax variable-goal
  (syntax-rules ()
    ((_ name value goals bound success failure)
     (if-ellipsis name
                  (syntax-error "this must follow a pattern in a list or vector" name)
                  (%if-among name bound
                             (provided (equal? name value) goals bound success failure)
                             (let ((name value))
                               (solve goals (name . bound) success failure)))))))

;;; Quasi-patterns

;; Rewrites the top of a template as an ordinary pattern, and gives that to a macro.
(define-syntax unquasi
  (syntax-rules (unquote)
    ((_ (unquote pattern) (macro . arguments)) (macro pattern . arguments))
    ((_ (head . tail) next) (unquasi-items (head . tail) () next))
    ((_ #(item ...) next) (unquasi-items (item ... unquote ()) () (as-vector next)))
    ((_ datum (macro . arguments)) (macro 'datum . arguments))))

(define-syntax unquasi-items
  (syntax-rules ::: (unquote unquote-splicing ... ___ ..1)
    ((_ () done (macro . arguments)) (macro done . arguments))
    ((_ (unquote pattern) (done :::) (macro . arguments)) (macro (done ::: . pattern) . arguments))
    ((_ ((unquote-splicing pattern)) (done :::) (macro . arguments))
     (macro (done ::: . pattern) . arguments))
    ((_ ((unquote-splicing pattern) . items) (done :::) next)
     (unquasi-items items (done ::: pattern ___) next))
    ((_ (... . items) (done :::) next) (unquasi-items items (done ::: ___) next))
    ((_ (___ . items) (done :::) next) (unquasi-items items (done ::: ___) next))
    ((_ (..1 . items) (done :::) next) (unquasi-items items (done ::: ..1) next))
    ((_ (item . items) (done :::) next) (unquasi-items items (done ::: (quasiquote item)) next))
    ((_ datum (done :::) (macro . arguments)) (macro (done ::: . 'datum) . arguments))))

(define-syntax as-vector
  (syntax-rules ()
    ((_ (item ...) (macro . arguments)) (macro #(item ...) . arguments))))

;;; Alternatives

;; Whichever alternative matches passes its variables to one copy of what follows.
(define-syntax alternatives
  (syntax-rules ()
    ((_ ((variable temporary) ...) choices goals bound success failure)
     (let ((%%matched (lambda (variable ...) (solve goals (variable ... . bound) success failure))))
       (first-choice choices bound (pass-variables %%matched (variable ...)) failure)))))

(define-syntax first-choice
  (syntax-rules ()
    ((_ () bound success failure) failure)
    ((_ (goal . choices) bound success failure)
     (let ((%%next (lambda () (first-choice choices bound success failure))))
       (solve (goal) bound success (%%next))))))

;; A variable that only other alternatives bind is #f.
(define-syntax pass-variables
  (syntax-rules ()
    ((_ bound procedure (variable ...)) (procedure (%if-among variable bound variable #f) ...))))

;;; Vectors

;; Elements are matched where they are, up to the first repetition; from there on, as a list.
(define-syntax vector-items
  (syntax-rules ()
    ((_ () size (done ...) v goals . context)
     (provided (and (vector? v) (= (vector-length v) size)) (done ... . goals) . context))
    ((_ (pattern second . patterns) index (done ...) v goals . context)
     (if-ellipsis second
                  (provided (and (vector? v) (>= (vector-length v) index))
                            (done ...
                             ((pattern second . patterns) (vector->list v index) (nowhere))
                             . goals)
                            . context)
                  (vector-item pattern (second . patterns) index (done ...) v goals . context)))
    ((_ (pattern) . state) (vector-item pattern () . state))))

(define-syntax vector-item
  (syntax-rules ()
    ((_ pattern patterns index (done ...) v . state)
     (vector-items patterns (+ index 1)
                   (done ... (pattern (vector-ref v index) (vector-set! v index)))
                   v . state))))

;;; Records

(define-syntax number-fields
  (syntax-rules ()
    ((_ () count fields type . state) (record type () fields . state))
    ((_ (pattern . patterns) index (field ...) . state)
     (number-fields patterns (+ index 1) (field ... (index pattern)) . state))))

;; Each field is (NAME-OR-POSITION PATTERN), and gets a variable for its index.
(define-syntax record
  (syntax-rules ()
    ((_ type ((index field pattern) ...) () value setter goals bound success failure)
     (let ((r value) (key (%record-type-key type)))
       (if (%record? r key)
           (let ((index (or (%record-field-index key field)
                            (%violation 'match "the record has no such field" r field)))
                 ...)
             (solve ((pattern (%record-ref r key index) (%record-set! r key index)) ... . goals)
                    bound success failure))
           failure)))
    ((_ type (done ...) ((field pattern) . fields) . state)
     (record type (done ... (index field pattern)) fields . state))))

;;; Searching a tree

;; Tries TARGET on each node in preorder. It goes into a list only if the head matches PATH, whose
;; variables collect their values on the way down. RETRY goes on with the nodes not yet tried.
(define-syntax search
  (syntax-rules ()
    ((_ ((variable collected) ...) path target value goals bound success failure)
     (let %%visit ((node value) (%%retry (lambda () failure)) (collected '()) ...)
       (let ((%%descend
              (lambda ()
                (step (path . _) node (nowhere) () bound
                      (finish (let %%siblings ((rest (cdr node)))
                                (if (pair? rest)
                                    (%%visit (car rest)
                                             (lambda () (%%siblings (cdr rest)))
                                             (cons variable collected) ...)
                                    (%%retry))))
                      (%%retry)))))
         (solve ((target node (nowhere)) (variable (reverse collected) (nowhere)) ... . goals)
                bound success (%%descend)))))))
