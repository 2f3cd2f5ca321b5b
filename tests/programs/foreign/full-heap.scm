;; A result that the heap has no room for is an error, and its destructor runs all the same.
; env: SCM2CPP_MAX_HEAP=8M
; modes: sanitize
(import (scheme base) (scm2cpp foreign) (examples))

(foreign-declare "
int alive = 0;
template <class Item>
struct Counted : std::vector<Item> {
  Counted(std::size_t size, Item item) : std::vector<Item>(size, item) { ++alive; }
  ~Counted() { --alive; }
};")

(define-foreign (alive) int "[] { return alive; }")
(define-foreign (bytes size) bytevector "[](std::size_t n) { return Counted<std::uint8_t>(n, 0); }")
(define-foreign (lines size) (list string)
  "[](std::size_t n) { return Counted<std::string>(n, std::string(1000, 'x')); }" reentrant)

(define (outcome thunk)
  (let ((message (guard (e (#t (error-object-message e))) (thunk) "fits")))
    (list message (alive))))

(examples "full heap"
  ((outcome (lambda () (bytes 30000000)))
   => ("out of memory: the heap would outgrow SCM2CPP_MAX_HEAP" 0))
  ((outcome (lambda () (lines 30000)))
   => ("out of memory: the heap would outgrow SCM2CPP_MAX_HEAP" 0))
  ((outcome (lambda () (lines 10))) => ("fits" 0)))
; expect: full heap: ok
