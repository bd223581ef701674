;;; Bytevectors, as R6RS has them.
(import (rnrs) (check))

(define (written size write! . arguments)
  (let ((bytes (make-bytevector size 0)))
    (apply write! bytes arguments)
    bytes))

(define big (endianness big))
(define little (endianness little))

(check (list big little) '(big little))
(check (map bytevector? '(#vu8() #(1) "a")) '(#t #f #f))
(check (make-bytevector 2 255) #vu8(255 255))
(check (make-bytevector 1 -128) #vu8(128))
(check (bytevector-length (make-bytevector 9)) 9)
(check-blames (make-bytevector 1 256) 'make-bytevector)
(check-blames (make-bytevector (expt 10 15)) 'make-bytevector)
(check (map bytevector=? '(#vu8(1 2) #vu8(1 2) #vu8(1)) '(#vu8(1 2) #vu8(1 3) #vu8(1 0)))
       '(#t #f #f))
(check (written 2 bytevector-fill! -2) #vu8(254 254))
(check-blames (written 2 bytevector-fill! -129) 'bytevector-fill!)
(check (bytevector-copy #vu8(1 2)) #vu8(1 2))
(check (written 4 (lambda (bytes) (bytevector-copy! #vu8(1 2 3) 1 bytes 2 2))) #vu8(0 0 2 3))
(check (let ((bytes (u8-list->bytevector '(1 2 3 4)))) (bytevector-copy! bytes 0 bytes 1 3) bytes)
       #vu8(1 1 2 3))
(check-blames (bytevector-copy! #vu8(1) 0 (make-bytevector 4) 0 2) 'bytevector-copy!)
(check-blames (bytevector-copy! #vu8(1 2) 0 (make-bytevector 4) 3 2) 'bytevector-copy!)
(check (bytevector->u8-list #vu8(1 255)) '(1 255))
(check-blames (u8-list->bytevector '(-1)) 'u8-list->bytevector)

;;; Single bytes

(check (bytevector-u8-ref #vu8(1 200) 1) 200)
(check (bytevector-s8-ref #vu8(1 200) 1) -56)
(check (written 2 bytevector-u8-set! 1 200) #vu8(0 200))
(check (written 2 bytevector-s8-set! 1 -56) #vu8(0 200))
(check-blames (bytevector-u8-ref #vu8(1) 1) 'bytevector-u8-ref)
(check-blames (written 1 bytevector-u8-set! 0 -1) 'bytevector-u8-set!)
(check-blames (written 1 bytevector-s8-set! 0 128) 'bytevector-s8-set!)

;;; Wider numbers

;; `octets` is `number` in big-endian order.
(define (check-format number octets ref set native-ref native-set)
  (let* ((size (length octets))
         (forward (u8-list->bytevector (cons 0 octets)))
         (backward (u8-list->bytevector (cons 0 (reverse octets))))
         (native (written (* 2 size) native-set size number)))
    (check (list (ref forward 1 big) (ref backward 1 little)) (list number number))
    (check (list (written (+ size 1) set 1 number big) (written (+ size 1) set 1 number little))
           (list forward backward))
    (check (list (native-ref native size) (ref native size (native-endianness)))
           (list number number))
    (check-raises (ref forward 2 big) assertion-violation?)
    (check-raises (native-ref native 1) assertion-violation?)
    (check-raises (native-set native 1 number) assertion-violation?)))

(check-format #xfe01 '(254 1)
              bytevector-u16-ref bytevector-u16-set!
              bytevector-u16-native-ref bytevector-u16-native-set!)
(check-format -511 '(254 1)
              bytevector-s16-ref bytevector-s16-set!
              bytevector-s16-native-ref bytevector-s16-native-set!)
(check-format #xff010203 '(255 1 2 3)
              bytevector-u32-ref bytevector-u32-set!
              bytevector-u32-native-ref bytevector-u32-native-set!)
(check-format (- (expt 2 31)) '(128 0 0 0)
              bytevector-s32-ref bytevector-s32-set!
              bytevector-s32-native-ref bytevector-s32-native-set!)
(check-format #xff01020304050607 '(255 1 2 3 4 5 6 7)
              bytevector-u64-ref bytevector-u64-set!
              bytevector-u64-native-ref bytevector-u64-native-set!)
(check-format (- 1 (expt 2 63)) '(128 0 0 0 0 0 0 1)
              bytevector-s64-ref bytevector-s64-set!
              bytevector-s64-native-ref bytevector-s64-native-set!)
(check-format -1.5 '(191 192 0 0)
              bytevector-ieee-single-ref bytevector-ieee-single-set!
              bytevector-ieee-single-native-ref bytevector-ieee-single-native-set!)
(check-format 0.1 '(63 185 153 153 153 153 153 154)
              bytevector-ieee-double-ref bytevector-ieee-double-set!
              bytevector-ieee-double-native-ref bytevector-ieee-double-native-set!)

(check (written 4 bytevector-ieee-single-set! 0 1/2 big) #vu8(63 0 0 0))
(check-blames (written 8 bytevector-ieee-double-set! 0 +i big) 'bytevector-ieee-double-set!)
(check-blames (written 2 bytevector-u16-set! 0 65536 big) 'bytevector-u16-set!)
(check-blames (written 2 bytevector-u16-set! 0 -1 big) 'bytevector-u16-set!)
(check-blames (written 2 bytevector-s16-set! 0 32768 big) 'bytevector-s16-set!)
(check-blames (written 2 bytevector-s16-set! 0 -32769 big) 'bytevector-s16-set!)
(check-blames (written 8 bytevector-u64-set! 0 (expt 2 64) big) 'bytevector-u64-set!)
(check-blames (written 8 bytevector-s64-set! 0 1.0 big) 'bytevector-s64-set!)
(check-blames (bytevector-u16-ref #vu8(1 2) 0 'middle) 'bytevector-u16-ref)

;;; Integers of any size

(check (bytevector-uint-ref #vu8(9 255 0 1) 1 big 3) #xff0001)
(check (bytevector-sint-ref #vu8(9 1 0 255) 1 little 3) -65535)
(check (bytevector-uint-ref #vu8(255 0 0 0 0 0 0 0 0) 0 big 9) (* 255 (expt 2 64)))
(check (bytevector-sint-ref #vu8(0 0 0 0 0 0 0 0 255) 0 little 9) (- (expt 2 64)))
(check (written 3 bytevector-uint-set! 0 258 little 3) #vu8(2 1 0))
(check (written 9 bytevector-uint-set! 0 (- (expt 2 72) 2) big 9)
       #vu8(255 255 255 255 255 255 255 255 254))
(check (written 9 bytevector-sint-set! 0 -2 little 9) #vu8(254 255 255 255 255 255 255 255 255))
(check (written 9 bytevector-sint-set! 0 (- (expt 2 71)) big 9) #vu8(128 0 0 0 0 0 0 0 0))
(check-blames (written 9 bytevector-sint-set! 0 (expt 2 71) big 9) 'bytevector-sint-set!)
(check-blames (written 9 bytevector-uint-set! 0 -1 big 9) 'bytevector-uint-set!)
(check-blames (bytevector-uint-ref #vu8(1) 0 big 0) 'bytevector-uint-ref)
(check-blames (bytevector-sint-ref #vu8(1) 0 big (greatest-fixnum)) 'bytevector-sint-ref)
(check (bytevector->uint-list #vu8(1 2 255 255) big 2) '(258 65535))
(check (bytevector->sint-list #vu8(1 2 255 255) little 2) '(513 -1))
(check (uint-list->bytevector '(258 3) big 2) #vu8(1 2 0 3))
(check (sint-list->bytevector '(-2) little 3) #vu8(254 255 255))
(check-blames (bytevector->uint-list #vu8(1 2 3) big 2) 'bytevector->uint-list)
(check-blames (uint-list->bytevector '(256) big 1) 'uint-list->bytevector)
(check-blames (sint-list->bytevector '(1) big (greatest-fixnum)) 'sint-list->bytevector)

(check-report)
