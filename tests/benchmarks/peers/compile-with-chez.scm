;;; Takes the names of a top-level program and of the object file to make from it.
(apply compile-program (command-line-arguments))
