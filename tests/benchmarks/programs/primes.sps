;; Bignums of a few words: primality tests, 64-bit hashing and decimal digits.
(import (rnrs) (workload))

(define (power-mod base exponent modulus)
  (let loop ((base base) (exponent exponent) (result 1))
    (if (zero? exponent)
        result
        (loop (mod (* base base) modulus)
              (div exponent 2)
              (if (odd? exponent) (mod (* result base) modulus) result)))))

(define (probably-prime? n)
  (let split ((odd (- n 1)) (twos 0))
    (if (even? odd)
        (split (div odd 2) (+ twos 1))
        (for-all (lambda (witness)
                   (let ((x (power-mod witness odd n)))
                     (or (= x 1)
                         (let square ((x x) (left twos))
                           (and (positive? left)
                                (or (= x (- n 1)) (square (mod (* x x) n) (- left 1))))))))
                 '(2 3 5 7 11)))))

(define (count-primes from candidates)
  (do ((i 0 (+ i 1)) (count 0 (if (probably-prime? (+ from (* 2 i))) (+ count 1) count)))
      ((= i candidates) count)))

(define (fnv-hash count)
  (do ((i 0 (+ i 1))
       (hash 14695981039346656037
             (bitwise-and (* (bitwise-xor hash (mod i 256)) 1099511628211) #xffffffffffffffff)))
      ((= i count) hash)))

(define (digit-sum n)
  (let loop ((n n) (sum 0))
    (if (zero? n)
        sum
        (let-values (((rest digit) (div-and-mod n 10)))
          (loop rest (+ sum digit))))))

(define (fibonacci-digits count)
  (do ((i 0 (+ i 1)) (a 0 b) (b 1 (+ a b))
       (sum 0 (+ sum (digit-sum a) (string-length (number->string a)))))
      ((= i count) sum)))

(report "primes" (count-primes (+ (expt 2 100) 1) (scaled 7000)))
(report "hash" (fnv-hash (scaled 1500000)))
(let ((rounds (scaled 150)))
  (do ((round 0 (+ round 1)) (sum 0 (+ sum (fibonacci-digits (+ 300 (mod round 7))))))
      ((= round rounds) (report "digits" sum))))
