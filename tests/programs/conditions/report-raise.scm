(import (scheme base))

(raise (list 'not "an error"))
; expect-error: report-raise.scm:3:1: error: uncaught exception: (not "an error")
