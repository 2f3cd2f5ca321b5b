(import (scheme base))
(syntax-error "unwanted" #s16(-2 3) #u64(18446744073709551615) #f32(0.5) #f64(-1e30))
; expect-diagnostic: error: unwanted #s16(-2 3) #u64(18446744073709551615) #f32(0.5) #f64(-1.0e+30)
