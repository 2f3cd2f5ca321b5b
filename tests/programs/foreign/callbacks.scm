;; C++ calls Scheme, which may do anything, and C++ destructors run whichever way control leaves.
; modes: sanitize
(import (scheme base) (scheme write) (scheme process-context) (scm2cpp foreign) (examples))

(foreign-declare "
#include <cstdio>
#include <thread>

int open_scopes = 0;
struct Scope {
  Scope() { ++open_scopes; }
  ~Scope() { --open_scopes; }
};
std::function<int(int)> kept;
")

(define-foreign (scopes) int "[] { return open_scopes; }" leaf)
(define-foreign (within (procedure () object)) object "[](auto& body) { Scope scope; return body(); }")
(define-foreign (keep! (procedure (int) int)) void "[](std::function<int(int)> f) { kept = f; }")
(define-foreign (call-kept int) int "kept")
(define-foreign (call-kept-as-leaf int) int "kept" leaf)
(define-foreign (greet (procedure (string (list int) double char bool) string)) string
  "[](const std::function<std::string(const std::string&, std::vector<int>, double, char32_t, bool)>& f) {
     return f(\"hi\", {1, 2}, 0.5, U'x', true);
   }")
(define-foreign (adder int) (procedure (int) int) "[](int n) { return [n](int m) { return n + m; }; }")
(define-foreign (no-function) (procedure () void) "std::function<void()>")
(define-foreign (count-into! bytevector (procedure (int) void)) bool
  "[](scm2cpp::Bytes bytes, auto& after) {
     std::uint8_t* const start = bytes.data();
     for (int i = 0; i < 3; ++i) { start[i] += i + 1; after(i); }
     return start == bytes.data();
   }")
(define-foreign (address-of bytevector) size
  "[](scm2cpp::Bytes bytes) { return reinterpret_cast<std::size_t>(bytes.data()); }" leaf)
(define-foreign (address-around bytevector (procedure () void)) size
  "[](scm2cpp::Bytes bytes, auto& meanwhile) { meanwhile(); return reinterpret_cast<std::size_t>(bytes.data()); }")
(define-foreign (on-threads int (procedure () void)) void
  "[](int count, auto& work) {
     std::vector<std::thread> threads;
     for (int i = 0; i < count; ++i) threads.emplace_back([&] { for (int n = 0; n < 100; ++n) work(); });
     for (std::thread& thread : threads) thread.join();
   }")

(define (depth n) (if (= n 0) '() (cons n (depth (- n 1)))))
(define (nest n) (if (= n 0) (scopes) (within (lambda () (nest (- n 1))))))

;; Scheme sees each byte that C++ writes, and C++ each that Scheme does, across collections.
(define (counted size)
  (let ((bytes (make-bytevector size 0)))
    (count-into! bytes (lambda (i)
                         (collect-garbage)
                         (bytevector-u8-set! bytes (+ i 1) (* 2 (bytevector-u8-ref bytes i)))))
    (bytevector-copy bytes 0 3)))

;; Every function sees the bytes themselves, however they were made, and they never move.
(define (stays-put? bytes)
  (let ((address (address-of bytes)))
    (and (= address (address-around bytes collect-garbage))
         (= address (address-of bytes)))))

(examples "callbacks"
  ((greet (lambda (text . rest) (if (equal? rest '((1 2) .5 #\x #t)) text "wrong"))) => "hi")
  ((within (lambda () (collect-garbage) (length (depth 200000)))) => 200000)
  ((nest 100) => 100)
  ((let ((offset (list 10)))
     (keep! (lambda (n) (+ n (car offset))))
     (collect-garbage)
     (call-kept 1))
   => 11)
  ((map (adder 5) '(1 2)) => (6 7))
  ((begin (keep! (adder 2)) (call-kept 3)) => 5)
  ((no-function) => #f)
  ((let ((bytes (bytevector 0 0 0))) (count-into! bytes list) bytes) => #u8(1 2 3))
  ((list (counted 4) (counted 100000)) => (#u8(1 4 11) #u8(1 4 11)))
  ((map stays-put? (list (bytevector) #u8(1) (make-bytevector 9) (string->utf8 "text")
                         (bytevector-append #u8(1) #u8(2)) (read-bytevector 1 (open-input-bytevector #u8(1)))))
   => (#t #t #t #t #t #t))
  ((let ((count 0)) (on-threads 4 (lambda () (scopes) (set! count (+ count 1)))) count) => 400)
  ((keep! 5) raises keep!)
  ((begin (keep! (lambda (n) "text")) (call-kept 1)) raises callback))
; expect: callbacks: ok

(define-foreign (throw-error string) void "[](const char* why) { Scope scope; throw std::out_of_range(why); }")
(define-foreign (throw-number) void "[] { throw 5; }")
(define-foreign (catching (procedure () void)) string
  "[](auto& body) -> std::string {
     try { body(); } catch (const std::exception& error) { return error.what(); }
     return \"returned\";
   }")

(define (message thunk) (guard (e ((error-object? e) (error-object-message e))) (thunk)))
(define setting (make-parameter 'outer))

(examples "leaving"
  ((message (lambda () (within (lambda () (throw-error "too far"))))) => "too far")
  ((message throw-number) => "C++ threw an exception that is no std::exception")
  ((let ((mine (list 1))) (guard (e (#t (eq? e mine))) (within (lambda () (raise mine))))) => #t)
  ((catching (lambda () (error "bad:" 1 "two"))) => "bad: 1 \"two\"")
  ((begin (catching (lambda () (parameterize ((setting 'inner)) (raise 0)))) (setting)) => outer)
  ((with-exception-handler list (lambda () (within (lambda () (within (lambda () (raise-continuable 1)))))))
   => (1))
  ((guard (e (#t (list e (setting) (scopes))))
     (parameterize ((setting 'inner))
       (guard (e (#f 0)) (within (lambda () (within (lambda () (raise-continuable 2))))))))
   => (2 outer 0))
  ((guard (e (#f 0)) (catching (lambda () (raise-continuable 3)))) => "uncaught exception: 3")
  ((call/cc (lambda (k) (within (lambda () (within (lambda () (k 1 2))))))) => 1 2)
  ((call/cc (lambda (k) (catching (lambda () (k 'escaped))))) => escaped)
  ((let ((seen '()))
     (define (note) (set! seen (cons (scopes) seen)))
     (call/cc (lambda (k) (dynamic-wind list (lambda () (within (lambda () (dynamic-wind list (lambda () (k 0)) note)))) note)))
     seen)
   => (0 1))
  ((message (lambda () ((within (lambda () (call/cc values))) 0)))
   => "this continuation leads back into a call from C++ that has already returned")
  ((message (lambda () (nest -1))) => "stack overflow: calls between Scheme and C++ are nested too deeply")
  ((guard (e (#t (error-object? e))) (keep! values) (call-kept-as-leaf 1)) => #t)
  ((scopes) => 0))
; expect: leaving: ok

(dynamic-wind list
              (lambda () (within (lambda () (exit 4))))
              (lambda () (write (scopes)) (newline)))
; expect: 0
; expect-exit: 4
