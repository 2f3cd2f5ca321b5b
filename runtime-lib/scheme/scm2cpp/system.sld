;;; What scripts need from the operating system, under the names of SRFI 170 where it has them.
(define-library (scm2cpp system)
  (import (scheme base)
          (only (scheme file) delete-file)
          (only (scheme process-context) get-environment-variable)
          (scm2cpp internal checked)
          (only (scm2cpp primitives)
                create-directory delete-directory rename-file create-hard-link
                create-symlink read-symlink real-path set-file-mode current-directory
                set-current-directory! set-environment-variable! delete-environment-variable!
                umask set-umask! pid user-uid user-gid terminal? run-program
                %directory-files %file-status %create-temporary %capture-program %collect-garbage))
  (export directory-files create-directory create-directories delete-directory delete-tree
          rename-file create-hard-link create-symlink read-symlink real-path set-file-mode
          file-info file-info? file-info:device file-info:inode file-info:mode file-info:nlinks
          file-info:uid file-info:gid file-info:rdev file-info:size file-info:blksize
          file-info:blocks file-info:atime file-info:mtime file-info:ctime
          file-info-directory? file-info-regular? file-info-symlink? file-info-fifo?
          file-info-socket? file-info-device? file-directory?
          temp-file-prefix create-temp-file create-temp-directory
          current-directory set-current-directory!
          set-environment-variable! delete-environment-variable!
          umask set-umask! pid user-uid user-gid terminal?
          run-program capture-program)
  (begin

    ;; When the descriptors run out, a collection closes the ports that the program has dropped.
    (define-syntax with-descriptors
      (syntax-rules ()
        ((_ (primitive argument ...))
         (or (primitive argument ... #t)
             (begin (%collect-garbage)
                    (primitive argument ... #f))))))

    (define-checked (directory-files &optional (path a-string ".") (dot-files? anything #f))
      (with-descriptors (%directory-files path dot-files?)))

    ;;; File information

    (define-record-type <file-info>
      (make-file-info device inode mode nlinks uid gid rdev size blksize blocks atime mtime ctime)
      file-info?
      (device file-info:device)
      (inode file-info:inode)
      (mode file-info:mode)
      (nlinks file-info:nlinks)
      (uid file-info:uid)
      (gid file-info:gid)
      (rdev file-info:rdev)
      (size file-info:size)
      (blksize file-info:blksize)
      (blocks file-info:blocks)
      (atime file-info:atime)
      (mtime file-info:mtime)
      (ctime file-info:ctime))

    (define-argument-type a-file-info file-info? "a file-info")

    (define-checked (file-info (path a-string) &optional (follow? anything #t))
      (apply make-file-info (%file-status path follow?)))

    ;; The bits of a mode above the permissions say what kind of file it is.
    (define-syntax define-kind-predicate
      (syntax-rules ()
        ((_ name kind ...)
         (define-checked (name (info a-file-info))
           (and (memv (quotient (file-info:mode info) #o10000) '(kind ...)) #t)))))

    (define-kind-predicate file-info-fifo? #o1)
    (define-kind-predicate file-info-device? #o2 #o6)
    (define-kind-predicate file-info-directory? #o4)
    (define-kind-predicate file-info-regular? #o10)
    (define-kind-predicate file-info-symlink? #o12)
    (define-kind-predicate file-info-socket? #o14)

    (define-checked (file-directory? (path a-string))
      (guard (condition ((file-error? condition) #f))
        (file-info-directory? (file-info path))))

    ;;; Whole trees

    ;; Another process may create the directory at any moment, so this asks only after failing.
    (define (ensure-directory path)
      (guard (condition ((and (file-error? condition) (file-directory? path))))
        (create-directory path)))

    (define-checked (create-directories (path a-string))
      (do ((index 1 (+ index 1)))
          ((>= index (string-length path)))
        (when (char=? (string-ref path index) #\/)
          (ensure-directory (substring path 0 index))))
      (ensure-directory path)
      (if #f #f))

    ;; With a slash after it, the name of a link would stand for the directory that it leads to.
    (define (without-final-slashes path)
      (let ((last (- (string-length path) 1)))
        (if (and (> last 0) (char=? (string-ref path last) #\/))
            (without-final-slashes (substring path 0 last))
            path)))

    (define-checked (delete-tree (root a-string))
      (let delete ((path (without-final-slashes root)))
        (cond ((file-info-directory? (file-info path #f))
               (for-each (lambda (name) (delete (string-append path "/" name)))
                         (directory-files path #t))
               (delete-directory path))
              (else (delete-file path)))))

    ;;; Temporary files

    (define temp-file-prefix
      (let ((folder (get-environment-variable "TMPDIR")))
        (make-parameter (string-append (if (member folder '(#f "")) "/tmp" folder)
                                       "/"
                                       (number->string (pid))))))

    (define-checked (create-temp-file &optional (prefix a-string (temp-file-prefix)))
      (with-descriptors (%create-temporary prefix #f)))

    (define-checked (create-temp-directory &optional (prefix a-string (temp-file-prefix)))
      (%create-temporary prefix #t #f))

    ;;; Programs

    (define-checked (capture-program (arguments (a-list-of a-string))
                                     &optional (input a-string ""))
      (apply values (with-descriptors (%capture-program arguments input))))))
