;;; Numerical work with Boost.Math, which integrates and solves functions written in Scheme.
(import (scheme base) (scheme inexact) (scheme write) (scm2cpp foreign))

(foreign-declare "
#include <boost/math/distributions/exponential.hpp>
#include <boost/math/quadrature/trapezoidal.hpp>
#include <boost/math/tools/toms748_solve.hpp>

using Lifetime = boost::math::exponential_distribution<double>;
")

;; A function template takes a Scheme procedure as it would any callable.
(define-foreign (integrate (procedure (double) double) double double) double
  "boost::math::quadrature::trapezoidal")

;; A lambda adapts an interface that has more to it than Scheme needs.
(define-foreign (solve (procedure (double) double) double double) double
  "[](auto f, double low, double high) {
     std::uintmax_t steps = 100;
     const boost::math::tools::eps_tolerance<double> tolerance;
     return boost::math::tools::toms748_solve(f, low, high, tolerance, steps).first;
   }")

;; The collector destroys an owned object. Argument-dependent lookup finds `quantile`.
(define-foreign (make-lifetime double) (owned "Lifetime") "std::make_unique<Lifetime>")
(define-foreign (lifetime-quantile (pointer "Lifetime") double) double
  "[](const Lifetime* lifetime, double fraction) { return quantile(*lifetime, fraction); }")

(define (report label number)
  (display label)
  (display (/ (round (* number 10000)) 10000))
  (newline))

(define pi (* 4 (atan 1)))

(define (ellipse-perimeter a b)
  (integrate (lambda (t) (sqrt (+ (square (* a (sin t))) (square (* b (cos t))))))
             0 (* 2 pi)))

;; What is still owed after the last payment, at a monthly rate.
(define (balance principal payment months rate)
  (do ((month 0 (+ month 1))
       (owed principal (- (* owed (+ 1 rate)) payment)))
      ((= month months) owed)))

(report "Perimeter of a 2 by 1 ellipse: " (ellipse-perimeter 2 1))
; expect: Perimeter of a 2 by 1 ellipse: 9.6884

(report "Monthly rate if 24 payments of 470.73 repay 10000: "
        (solve (lambda (rate) (balance 10000 470.73 24 rate)) 0 1))
; expect: Monthly rate if 24 payments of 470.73 repay 10000: 0.01

(report "Median life of a part that fails 0.2 times a year: "
        (lifetime-quantile (make-lifetime 0.2) 0.5))
; expect: Median life of a part that fails 0.2 times a year: 3.4657

;; Boost reports a bad argument with an exception, which arrives as an error object.
(guard (problem ((error-object? problem) (display "A rate cannot be negative.\n")))
  (make-lifetime -1))
; expect: A rate cannot be negative.
