; env: SCM2CPP_MAX_HEAP=plenty
(display "not reached")
; expect-error: SCM2CPP_MAX_HEAP must be a size such as 512M or 2G, not "plenty"
