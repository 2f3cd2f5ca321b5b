;;; SRFI 151: CRC-32 of the bytes of a 32-bit xorshift generator.
;;; Group: library
(import (scheme base) (srfi 151) (harness))

(define crc-table
  (list->vector
   (tabulate 256 (lambda (byte)
                   (do ((bit 0 (+ bit 1))
                        (crc byte (bitwise-xor (arithmetic-shift crc -1)
                                               (if (odd? crc) #xEDB88320 0))))
                       ((= bit 8) crc))))))

(define (scramble x count)
  (bitwise-and (bitwise-xor x (arithmetic-shift x count)) #xFFFFFFFF))

(define (work size)
  (do ((i 0 (+ i 1))
       (state 19 (scramble (scramble (scramble state 13) -17) 5))
       (crc #xFFFFFFFF (bitwise-xor (vector-ref crc-table (bitwise-and (bitwise-xor crc state) 255))
                                    (arithmetic-shift crc -8))))
      ((= i size) (bitwise-xor crc #xFFFFFFFF))))

(run-benchmark work 50000000 4090499158)
