;;; The collector closes the ports that a program drops, and loses none of their output.
; modes: no-stress no-sanitize no-aarch64
; ulimit: -n 32
(import (scheme base) (scheme file) (scheme write))

(write-string "kept" (open-output-file "dropped"))

(do ((i 0 (+ i 1))) ((= i 500))
  (open-input-file "dropped"))

(display (call-with-input-file "dropped" read-line)) (newline) ; expect: kept

;; Ports that are still in use do run out.
(display (guard (e ((file-error? e) "file error"))
           (let hoard ((ports '()))
             (if (< (length ports) 500)
                 (hoard (cons (open-input-file "dropped") ports))
                 "no error"))))
(newline) ; expect: file error

(display (call-with-input-file "dropped" read-line)) (newline) ; expect: kept
