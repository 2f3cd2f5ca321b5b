;;; Continuations, conditions, parameters and promises: the half that calls back into Scheme.
;;; Any number of results are one object, so a variable can hold them for a while.
(define-library (scm2cpp internal control)
  (import (scm2cpp syntax)
          (scm2cpp primitives))
  (export apply values call-with-values procedure?
          call-with-current-continuation (rename call-with-current-continuation call/cc)
          dynamic-wind exit emergency-exit
          raise raise-continuable with-exception-handler error
          error-object? error-object-message error-object-irritants
          read-error? file-error? assertion-violation?
          make-parameter current-input-port current-output-port current-error-port
          force make-promise promise?
          %guard %parameterize %delay %delay-force)
  (begin

    (define (call-with-values producer consumer)
      (%apply-values consumer (producer)))

    (define (dynamic-wind before thunk after)
      (let ((extent (%make-extent before thunk after)))
        (before)
        (%enter-extent! extent)
        (let ((results (thunk)))
          (%leave-extent! extent)
          (after)
          results)))

    ;; `select` evaluates the tests of a guard's clauses, and returns a thunk for the body of the
    ;; one that matches, or #f. It runs in the guard's dynamic environment but on top of the frames
    ;; of the raise, which are dropped only on a match. So nothing is ever copied.
    (define (%guard thunk select)
      (let ((home (%current-extent)))
        (define (%handler condition)
          (let ((away (%current-extent)))
            (%wind-to home)
            (let ((body (select condition)))
              (cond (body (%escape-from %handler body))
                    (else (%wind-to away)
                          (raise-continuable condition))))))
        (with-exception-handler %handler thunk)))

    ;;; Parameters

    (define make-parameter
      (case-lambda
        ((value) (%make-parameter value #f #f))
        ((value converter)
         (unless (procedure? converter) (%type-error 'make-parameter "a procedure" converter))
         (%make-parameter (converter value) converter %assign-parameter!))))

    (define (%assign-parameter! parameter value)
      (%swap-parameter! parameter ((%parameter-converter parameter) value))
      (if #f #f))

    ;; Every value is converted before any parameter is bound.
    (define (%parameterize parameters settings thunk)
      (%bind-parameters parameters (%convert-settings parameters settings) thunk))

    (define (%convert-settings parameters settings)
      (if (null? parameters)
          '()
          (let* ((converter (%parameter-converter (car parameters)))
                 (setting (if converter (converter (car settings)) (car settings))))
            (cons setting (%convert-settings (cdr parameters) (cdr settings))))))

    (define (%bind-parameters parameters settings thunk)
      (if (null? parameters)
          (thunk)
          (let* ((swap! (%make-swapper (car parameters) (car settings)))
                 (extent (%make-extent swap! thunk swap!)))
            (swap!)
            (%enter-extent! extent)
            (let ((results (%bind-parameters (cdr parameters) (cdr settings) thunk)))
              (%leave-extent! extent)
              (swap!)
              results))))

    ;;; Promises

    ;; What the contents are depends on the state:
    ;;   done      the value
    ;;   delayed   a thunk that yields the value
    ;;   chained   a thunk that yields another promise
    ;;   merged    a promise that has taken over this one's work
    (define-record-type promise
      (%promise %state contents)
      promise?
      (%state promise-state set-promise-state!)
      (contents promise-contents set-promise-contents!))

    (define (%delay thunk) (%promise 'delayed thunk))
    (define (%delay-force thunk) (%promise 'chained thunk))

    (define (make-promise value)
      (if (promise? value) value (%promise 'done value)))

    (define (%set-promise! promise state contents)
      (set-promise-state! promise state)
      (set-promise-contents! promise contents))

    (define (%representative promise)
      (if (eq? (promise-state promise) 'merged)
          (%representative (promise-contents promise))
          promise))

    (define (force object)
      (cond ((not (promise? object)) object)
            ((eq? (promise-state object) 'done) (promise-contents object))
            (else (%force object))))

    ;; A thunk may force its own promise, and the first result to arrive stands.
    (define (%force promise)
      (let ((contents (promise-contents promise)))
        (case (promise-state promise)
          ((done) contents)
          ((merged) (%force contents))
          ((delayed)
           (let* ((value (contents))
                  (promise (%representative promise)))
             (unless (eq? (promise-state promise) 'done)
               (%set-promise! promise 'done value))
             (promise-contents promise)))
          (else
           (let ((next (contents)))
             (unless (promise? next) (%type-error 'delay-force "a promise" next))
             (%take-over! (%representative promise) (%representative next))
             (%force promise))))))

    ;; The link goes from the newer promise to the older, so a chain leaves only garbage behind.
    (define (%take-over! promise next)
      (unless (or (eq? (promise-state promise) 'done) (eq? promise next))
        (%set-promise! promise (promise-state next) (promise-contents next))
        (unless (eq? (promise-state next) 'done)
          (%set-promise! next 'merged promise))))))
