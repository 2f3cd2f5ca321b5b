;;; Regular expressions: parses patterns, builds their automata, and searches lines of text by
;;; following all of an automaton's states at once.
(import (scheme base) (scheme cxr) (harness))

;; Each parser takes a list of characters, and returns a tree and the characters that are left.
(define (parse-alternatives input)
  (let-values (((left rest) (parse-sequence input)))
    (if (and (pair? rest) (char=? (car rest) #\|))
        (let-values (((right rest) (parse-alternatives (cdr rest))))
          (values (list 'either left right) rest))
        (values left rest))))

(define (parse-sequence input)
  (if (or (null? input) (memv (car input) '(#\| #\))))
      (values '(empty) input)
      (let*-values (((head rest) (parse-repeat input))
                    ((tail rest) (parse-sequence rest)))
        (values (list 'then head tail) rest))))

(define (parse-repeat input)
  (let-values (((atom rest) (parse-atom input)))
    (case (and (pair? rest) (car rest))
      ((#\*) (values (list 'many atom) (cdr rest)))
      ((#\+) (values (list 'then atom (list 'many atom)) (cdr rest)))
      ((#\?) (values (list 'either atom '(empty)) (cdr rest)))
      (else (values atom rest)))))

(define (parse-atom input)
  (case (car input)
    ((#\() (let-values (((inner rest) (parse-alternatives (cdr input))))
             (values inner (cdr rest))))
    ((#\[) (values (list 'range (cadr input) (cadddr input)) (list-tail input 5)))
    ((#\.) (values '(range #\space #\~) (cdr input)))
    (else (values (list 'range (car input) (car input)) (cdr input)))))

;; A state either tests a character or, if `accepts?` is #f, forks to `next` and `other`.
(define-record-type state
  (make-state accepts? next other visited)
  state?
  (accepts? state-accepts?)
  (next state-next set-state-next!)
  (other state-other)
  (visited state-visited set-state-visited!))

(define (build tree next)
  (case (car tree)
    ((empty) next)
    ((range) (let ((low (cadr tree)) (high (caddr tree)))
               (make-state (lambda (c) (char<=? low c high)) next #f -1)))
    ((then) (build (cadr tree) (build (caddr tree) next)))
    ((either) (make-state #f (build (cadr tree) next) (build (caddr tree) next) -1))
    ((many) (let ((fork (make-state #f #f next -1)))
              (set-state-next! fork (build (cadr tree) fork))
              fork))))

(define (make-searcher pattern)
  (let*-values (((tree rest) (parse-alternatives (string->list pattern)))
                ((final) (make-state (lambda (c) #f) #f #f -1))
                ((start) (build tree final))
                ((clock) 0))
    (define (visit state states)
      (cond ((= (state-visited state) clock) states)
            (else (set-state-visited! state clock)
                  (if (state-accepts? state)
                      (cons state states)
                      (visit (state-next state) (visit (state-other state) states))))))
    (define (advance states c)
      (set! clock (+ clock 1))
      (do ((states states (cdr states))
           (reached (visit start '())
                    (if ((state-accepts? (car states)) c)
                        (visit (state-next (car states)) reached)
                        reached)))
          ((null? states) reached)))
    (lambda (line)
      (let loop ((i 0) (states (advance '() #\space)))
        (cond ((= (state-visited final) clock) #t)
              ((= i (string-length line)) #f)
              (else (loop (+ i 1) (advance states (string-ref line i)))))))))

(define patterns
  '("(ab|cd|ef)+[g-m]*z" "q[a-z]*u[a-z]*x " "(a|e|i|o|u)(a|e|i|o|u)+.?k"
    "x.*y.*z.*qq" " [a-c]+ [x-z]+"))

(define (count-matches search lines)
  (do ((lines lines (cdr lines))
       (count 0 (if (search (car lines)) (+ count 1) count)))
      ((null? lines) count)))

(define (random-line random)
  (apply string-append (tabulate 12 (lambda (i) (string-append (random-word random) " ")))))

(define (work rounds)
  (let* ((random (make-random 3))
         (lines (tabulate 2000 (lambda (i) (random-line random)))))
    (map (lambda (pattern)
           (apply + (tabulate rounds (lambda (i) (count-matches (make-searcher pattern) lines)))))
         patterns)))

(run-benchmark work 25 '(450 225 5550 850 50))
