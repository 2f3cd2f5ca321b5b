;;; SRFI 13: strings.
;;;
;;; The first-order procedures are primitives. Every name that R7RS has too is R7RS's binding. No
;;; string shares storage with another, so the /shared procedures are the plain ones.
(define-library (srfi 13)
  (import (scheme base)
          (scheme char)
          (only (scm2cpp primitives)
                %code-set-contains? %cycle-string
                string-null? reverse-list->string string-join
                string-take string-take-right string-drop string-drop-right
                string-pad string-pad-right
                string= string<> string< string> string<= string>=
                string-ci= string-ci<> string-ci< string-ci> string-ci<= string-ci>=
                string-prefix-length string-suffix-length string-prefix? string-suffix?
                string-prefix-length-ci string-suffix-length-ci string-prefix-ci? string-suffix-ci?
                string-contains string-contains-ci
                string-titlecase string-titlecase! string-upcase! string-downcase!
                string-reverse string-reverse! string-concatenate string-concatenate-reverse
                string-replace)
          (scm2cpp internal char-set-type)
          (scm2cpp internal checked)
          (only (scm2cpp internal hashing) string-hash string-ci-hash)
          (only (srfi 14) char-set:graphic))
  (export string? string-null? string-every string-any
          make-string string string-tabulate
          string->list list->string reverse-list->string string-join
          string-length string-ref string-copy (rename string-copy substring/shared) string-copy!
          string-take string-take-right string-drop string-drop-right
          string-pad string-pad-right string-trim string-trim-right string-trim-both
          string-set! string-fill!
          string-compare string-compare-ci
          string= string<> string< string> string<= string>=
          string-ci= string-ci<> string-ci< string-ci> string-ci<= string-ci>=
          string-hash (rename string-ci-hash string-hash-ci)
          string-prefix-length string-suffix-length string-prefix? string-suffix?
          string-prefix-length-ci string-suffix-length-ci string-prefix-ci? string-suffix-ci?
          string-index string-index-right string-skip string-skip-right string-count
          string-contains string-contains-ci
          string-titlecase string-upcase string-downcase
          string-titlecase! string-upcase! string-downcase!
          string-reverse string-reverse!
          string-append (rename string-append string-append/shared)
          string-concatenate (rename string-concatenate string-concatenate/shared)
          string-concatenate-reverse
          (rename string-concatenate-reverse string-concatenate-reverse/shared)
          string-map string-map! string-fold string-fold-right string-unfold string-unfold-right
          string-for-each string-for-each-index
          xsubstring string-xcopy! string-replace string-tokenize string-filter string-delete
          string-parse-start+end string-parse-final-start+end let-string-start+end
          check-substring-spec substring-spec-ok?
          make-kmp-restart-vector kmp-step string-kmp-partial-search)
  (include "13/searches.scm" "13/folds.scm" "13/low-level.scm"))
