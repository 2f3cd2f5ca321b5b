;;; Opening files, and the procedures that lend a port to a procedure.
(define-library (scm2cpp internal ports)
  (import (scm2cpp syntax)
          (scm2cpp primitives)
          (scm2cpp internal control))
  (export call-with-port
          open-input-file open-binary-input-file open-output-file open-binary-output-file
          call-with-input-file call-with-output-file with-input-from-file with-output-to-file)
  (begin

    (define (check-procedure who f)
      (unless (procedure? f) (%type-error who "a procedure" f)))

    ;; Any number of results pass through as one object.
    (define (call-with-port port f)
      (unless (port? port) (%type-error 'call-with-port "a port" port))
      (check-procedure 'call-with-port f)
      (let ((results (f port)))
        (close-port port)
        results))

    ;; When the descriptors run out, a collection closes the ports that the program has dropped.
    (define (open-file who name output? binary?)
      (unless (string? name) (%type-error who "a string" name))
      (or (%open-file who name output? binary? #t)
          (begin (%collect-garbage)
                 (%open-file who name output? binary? #f))))

    (define (open-input-file name) (open-file 'open-input-file name #f #f))
    (define (open-output-file name) (open-file 'open-output-file name #t #f))
    (define (open-binary-input-file name) (open-file 'open-binary-input-file name #f #t))
    (define (open-binary-output-file name) (open-file 'open-binary-output-file name #t #t))

    ;; The procedure is checked first, so that a mistaken call does not empty the file.
    (define (open-for who name output? f)
      (check-procedure who f)
      (open-file who name output? #f))

    (define (call-with-input-file name f)
      (call-with-port (open-for 'call-with-input-file name #f f) f))

    (define (call-with-output-file name f)
      (call-with-port (open-for 'call-with-output-file name #t f) f))

    (define (with-input-from-file name thunk)
      (call-with-port (open-for 'with-input-from-file name #f thunk)
        (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

    (define (with-output-to-file name thunk)
      (call-with-port (open-for 'with-output-to-file name #t thunk)
        (lambda (port) (parameterize ((current-output-port port)) (thunk)))))))
