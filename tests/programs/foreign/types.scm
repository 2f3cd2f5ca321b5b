;; Every type, to C++ and back, through functions that cannot call back.
; modes: sanitize
(import (scheme base) (scheme write) (scm2cpp foreign) (examples))

(foreign-declare "
#include <cmath>
#include <cstdio>
#include <cstring>
#include <numeric>

// Names that the runtime has too.
struct Value { int number; };
struct Machine {
  static inline int alive = 0;
  explicit Machine(int start) : count(start) { ++alive; }
  ~Machine() { --alive; }
  int step() { return ++count; }
  int count;
};
template <class T> T same(T value) { return value; }
#define TWICE(x) ((x) * 2)
")

(define-foreign (same-bool bool) bool "same")
(define-foreign (same-int int) int "same<int> // An instance.")
(define-foreign (same-int64 int64) int64 "same")
(define-foreign (same-size size) size "same")
(define-foreign (same-char char) char "same")
(define-foreign (hypot double double) double "std::hypot")
(define-foreign (twice int) int "TWICE")
(define-foreign (narrow int64) int "same")
(define-foreign (code->char int) char "same")
(define-foreign (weigh int double int double int) double
  "[](int a, double b, int c, double d, int e) { return a + b * c + d * e; }")

(examples "scalars"
  ((list (same-bool #t) (same-bool #f)) => (#t #f))
  ((same-int -2147483648) => -2147483648)
  ((same-int64 -9223372036854775808) => -9223372036854775808)
  ((same-size 18446744073709551615) => 18446744073709551615)
  ((same-char #\λ) => #\λ)
  ((list (hypot 3 4.) (hypot 3/2 2) (hypot 1e100 0)) => (5. 2.5 1e100))
  ((map twice '(1 2)) => (2 4))
  ((weigh 1 .5 4 .25 8) => 5.)
  ((same-bool 0) raises same-bool)
  ((same-int 2147483648) raises same-int)
  ((same-int 1.) raises same-int)
  ((same-int64 9223372036854775808) raises same-int64)
  ((same-size -1) raises same-size)
  ((same-char 65) raises same-char)
  ((hypot 1+i 0) raises hypot)
  ((narrow 4294967296) raises narrow)
  ((code->char #xD800) raises code->char)
  ((apply hypot '(1)) raises hypot))
; expect: scalars: ok

(define-foreign (byte-count string) size "std::strlen")
(define-foreign (shout string) string "[](const std::string& text) { return text + '!'; }")
(define-foreign (behead string) string "[](std::string_view text) { return text.substr(1); }")
(define-foreign (find-in string int) string "[](const char* text, int c) { return std::strchr(text, c); }")
(define-foreign (fill! bytevector int) void "[](auto& bytes, int n) { std::memset(bytes, n, bytes.size()); }")
(define-foreign (encode string) bytevector
  "[](std::string text) { return std::vector<std::uint8_t>(text.begin(), text.end()); }")
(define-foreign (total (list int)) int "[](const std::vector<int>& v) { return std::accumulate(v.begin(), v.end(), 0); }")
(define-foreign (regroup (list (vector string))) (vector (list string)) "same")
(define-foreign (same-flags (vector bool)) (list bool) "same")
(define-foreign (exchange! object) object
  "[](scm2cpp::Object next) { static scm2cpp::Object kept; return std::exchange(kept, next); }")
(define-foreign (object->string object) string "&scm2cpp::Object::to_string")

(define (outcome thunk) (guard (e (#t (error-object-message e))) (thunk)))

(examples "containers"
  ((byte-count "λx") => 3)
  ((shout "é\x0;") => "é\x0;!")
  ((behead "abc") => "bc")
  ((list (find-in "abc" 98) (find-in "abc" 122)) => ("bc" #f))
  ((outcome (lambda () (byte-count "a\x0;b"))) => "a string that holds a NUL cannot be a const char*")
  ((behead "λ") raises behead)
  ((shout 'text) raises shout)
  ((let ((bytes (bytevector 1 2))) (fill! bytes 7) bytes) => #u8(7 7))
  ((encode "λ") => #u8(206 187))
  ((fill! "text" 0) raises fill!)
  ((total '(1 2 3)) => 6)
  ((total '(1 . 2)) raises total)
  ((total '(1 two)) raises total)
  ((regroup '(#("a" "b") #())) => #(("a" "b") ()))
  ((same-flags #(#t #f)) => (#t #f))
  ((same-flags '(#t)) raises same-flags)
  ((let ((pair (list 1 2))) (exchange! pair) (collect-garbage) (eq? pair (exchange! 0))) => #t)
  ((object->string '(a "b")) => "(a \"b\")"))
; expect: containers: ok

(define-foreign (make-machine int) (owned "Machine") "std::make_unique<Machine>")
(define-foreign (new-machine int) (owned "Machine") "new Machine")
(define-foreign (step! (pointer "Machine")) int "&Machine::step")
(define-foreign (count-of (pointer "const Machine")) int "&Machine::count")
(define-foreign (frozen (pointer "Machine")) (pointer "const Machine") "same")
(define-foreign (machines) int "[] { return Machine::alive; }")
(define-foreign (the-value) (pointer "Value") "[] { static Value value{42}; return &value; }")

(examples "pointers"
  ((let ((machine (make-machine 5))) (step! machine) (collect-garbage) (count-of machine)) => 6)
  ((let ((machine (new-machine 1))) (collect-garbage) (let ((n (machines))) (step! machine) n)) => 1)
  ((begin (collect-garbage) (machines)) => 0)
  ((frozen #f) => #f)
  ((object->string (the-value)) => "#<Value>")
  ((step! (the-value)) raises step!)
  ((step! (frozen (make-machine 0))) raises step!)
  ((step! #f) raises step!)
  ((step! 0) raises step!))
; expect: pointers: ok

(foreign-declare "#include <filesystem>")
(define-foreign (exists? string) bool "std::filesystem::exists")
(define-foreign (throw-own-error) void "[] { throw scm2cpp::Error(\"made here\", {}); }")

(examples "library types"
  ((map exists? '("." "absent")) => (#t #f))
  ((guard (e (#t (error-object-message e))) (throw-own-error)) => "made here"))
; expect: library types: ok

;; What is known of a primitive says nothing about a C++ function of the same name.
(let ()
  (define-foreign (abs int) int "[](int x) { return x + 1; }")
  (define-foreign (quotient int int) int "[](int a, int b) { return a - b; }")
  (define-foreign (length int) int "[](int x) { return -x; }")
  (write (list (abs -5) (quotient 7 2) (< (length 3) 0)))
  (newline))
; expect: (-4 5 #t)

;; What the two languages print stays in order.
(define-foreign (puts string) void "std::puts")
(display "one ")
(puts "two")
(display "three\n")
; expect: one two
; expect: three

(define-foreign (fail string) void "[](const char* why) { throw std::runtime_error(why); }")
(fail "out of cheese")
; expect-error: types.scm:141:1: error: out of cheese
