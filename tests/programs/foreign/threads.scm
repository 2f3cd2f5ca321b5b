;; A callback on another thread has the parameters and handlers of the call that it was passed to,
;; and not those of whichever callback happens to be in progress.
; modes: sanitize
(import (scheme base) (scm2cpp foreign) (examples))

(foreign-declare "
#include <future>
std::function<scm2cpp::Object()> kept;
scm2cpp::Object call_kept_elsewhere() { return std::async(std::launch::async, kept).get(); }")

;; Calls the second procedure, while the first is kept.
(define-foreign (keeping (procedure () object) (procedure () object)) object
  "[](auto& first, auto& second) { kept = first; return second(); }")
(define-foreign (kept-elsewhere) object "call_kept_elsewhere")
(define-foreign (kept-here) object "kept")
(define-foreign (elsewhere (procedure () object)) object
  "[](auto& body) { return std::async(std::launch::async, body).get(); }")

(define place (make-parameter 'top))
(define (surroundings) (list (place) (raise-continuable 'question)))
(define winds 0)
(define (wind!) (set! winds (+ winds 1)))

(define (within name thunk)
  (parameterize ((place name))
    (with-exception-handler (lambda (question) name)
      (lambda () (dynamic-wind wind! thunk wind!)))))

(define (outer-and-inner call-kept)
  (within 'outer
          (lambda ()
            (keeping surroundings
                     (lambda () (within 'inner (lambda () (let ((seen (call-kept))) (list seen (surroundings))))))))))

(examples "threads"
  ((within 'outer (lambda () (elsewhere surroundings))) => (outer outer))
  ((outer-and-inner kept-here) => ((inner inner) (inner inner)))
  ((outer-and-inner kept-elsewhere) => ((outer outer) (inner inner)))
  ((list winds (place)) => (10 top))
  ((guard (e (#t (list e (place))))
     (keeping surroundings (lambda () (parameterize ((place 'inner)) (kept-elsewhere)))))
   => (question top))
  ;; The guard leaves the extent for its tests, and the thread that is inside leaves it for good.
  ((let ((log '()))
     (define (noting step) (lambda () (set! log (cons step log))))
     (guard (e (#t (reverse log)))
       (dynamic-wind
         (noting 'in)
         (lambda ()
           (keeping surroundings (lambda () (dynamic-wind (noting 'down) kept-elsewhere (noting 'up)))))
         (noting 'out))))
   => (in down out in up out)))
; expect: threads: ok
