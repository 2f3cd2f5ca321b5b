;;; SRFI 26: cut and cute. The slots <> and <...> are not bindings, so nothing is exported for them.
(define-library (srfi 26)
  (import (scheme base))
  (export cut cute)
  (begin

    (define-syntax cut
      (syntax-rules ()
        ((_ operator . operands) (fill-slots each-call (operator . operands) () () ()))))

    (define-syntax cute
      (syntax-rules ()
        ((_ operator . operands) (fill-slots once (operator . operands) () () ()))))

    ;; (fill-slots WHEN PARTS BINDINGS PARAMETERS CALL), where WHEN says how often the parts that
    ;; are not slots are evaluated.
    (define-syntax fill-slots
      (syntax-rules (<> <...> once each-call)
        ((_ time () bindings parameters call)
         (let bindings (lambda parameters call)))
        ((_ time (<...>) bindings (parameter ...) (operator operand ...))
         (let bindings (lambda (parameter ... . rest) (apply operator operand ... rest))))
        ((_ time (<...> . parts) . state)
         (syntax-error "<...> must be the last operand of cut or cute"))
        ((_ time (<> . parts) bindings (parameter ...) (done ...))
         (fill-slots time parts bindings (parameter ... slot) (done ... slot)))
        ((_ each-call (part . parts) bindings parameters (done ...))
         (fill-slots each-call parts bindings parameters (done ... part)))
        ((_ once (part . parts) (binding ...) parameters (done ...))
         (fill-slots once parts (binding ... (value part)) parameters (done ... value)))))))
