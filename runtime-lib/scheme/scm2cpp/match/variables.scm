;;; Finding the variables that patterns bind.

;; (new-variables PATTERNS BOUND FOUND (MACRO ARGUMENT ...)) goes on with
;; (MACRO ((VARIABLE TEMPORARY) ...) ARGUMENT ...), for the variables that are not among BOUND.
(define-syntax new-variables
  (syntax-rules ()
    ((_ () bound found (macro . arguments)) (macro found . arguments))
    ((_ (pattern . patterns) . state) (variables-in pattern patterns . state))))

;; This reads patterns just as `step` does.
(define-syntax variables-in
  (syntax-rules ::: (_ =.. *.. ? = $ struct @ object quote quasiquote and or not get! set!)
    ((variables-in _ . state) (new-variables . state))
    ((variables-in (quote datum) . state) (new-variables . state))
    ((variables-in (quasiquote template) . state) (unquasi template (variables-in . state)))
    ((variables-in (and pattern :::) more . state) (new-variables (pattern ::: . more) . state))
    ((variables-in (or pattern :::) more . state) (new-variables (pattern ::: . more) . state))
    ((variables-in (not first pattern :::) . state) (new-variables . state))
    ((variables-in (? predicate pattern :::) . state) (variables-in (and pattern :::) . state))
    ((variables-in (= procedure pattern) . state) (variables-in pattern . state))
    ((variables-in (get! name) . state) (variables-in name . state))
    ((variables-in (set! name) . state) (variables-in name . state))
    ((variables-in ($ type pattern :::) . state) (variables-in (and pattern :::) . state))
    ((variables-in (struct type pattern :::) . state) (variables-in (and pattern :::) . state))
    ((variables-in (@ type (field pattern) :::) . state) (variables-in (and pattern :::) . state))
    ((variables-in (object type first field :::) . state)
     (variables-in (@ type first field :::) . state))
    ((variables-in (=.. count . tail) . state) (variables-in tail . state))
    ((variables-in (*.. fewest most . tail) . state) (variables-in tail . state))
    ((variables-in (head . tail) more . state) (variables-in head (tail . more) . state))
    ((variables-in #(pattern :::) . state) (variables-in (_ pattern :::) . state))
    ((variables-in atom more bound (found :::) next)
     (%if-identifier
      atom
      (if-ellipsis atom
                   (new-variables more bound (found :::) next)
                   (%if-among atom bound
                              (new-variables more bound (found :::) next)
                              (new-variables more (atom . bound) (found ::: (atom temporary))
                                             next)))
      (new-variables more bound (found :::) next)))))
