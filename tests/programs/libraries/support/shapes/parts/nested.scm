(define nested 'beside-its-includer)
