;; Records with inheritance and protocols: a bank posts transactions to its accounts.
(import (rnrs) (workload))

(define-record-type account
  (fields number (mutable balance) (mutable history))
  (protocol (lambda (new) (lambda (number) (new number 0 '())))))

(define-record-type savings
  (parent account)
  (fields rate)
  (protocol (lambda (base) (lambda (number rate) ((base number) rate)))))

(define-record-type checking
  (parent account)
  (fields overdraft (mutable refusals))
  (protocol (lambda (base) (lambda (number overdraft) ((base number) overdraft 0)))))

(define-record-type premium
  (parent checking)
  (fields (mutable points))
  (protocol (lambda (base) (lambda (number) ((base number 50000) 0)))))

(define-record-type transaction
  (fields day amount)
  (protocol
   (lambda (new)
     (lambda (day amount)
       (unless (positive? amount) (assertion-violation 'make-transaction "no amount" amount))
       (new day amount)))))
(define-record-type deposit (parent transaction) (fields to)
  (protocol (lambda (base) (lambda (day amount to) ((base day amount) to)))))
(define-record-type withdrawal (parent transaction) (fields from)
  (protocol (lambda (base) (lambda (day amount from) ((base day amount) from)))))
(define-record-type transfer (parent withdrawal) (fields to)
  (protocol (lambda (base) (lambda (day amount from to) ((base day amount from) to)))))

(define (available account)
  (+ (account-balance account) (if (checking? account) (checking-overdraft account) 0)))

(define (adjust! account transaction amount)
  (account-balance-set! account (+ (account-balance account) amount))
  (account-history-set! account (cons transaction (account-history account)))
  (when (premium? account)
    (premium-points-set! account (+ (premium-points account) 1))))

(define (post! transaction)
  (let ((amount (transaction-amount transaction)))
    (if (deposit? transaction)
        (adjust! (deposit-to transaction) transaction amount)
        (let ((from (withdrawal-from transaction)))
          (cond ((>= (available from) amount)
                 (adjust! from transaction (- amount))
                 (when (transfer? transaction)
                   (adjust! (transfer-to transaction) transaction amount)))
                ((checking? from)
                 (checking-refusals-set! from (+ (checking-refusals from) 1))))))))

(define (close-month! account)
  (let ((turnover (fold-left (lambda (sum entry) (+ sum (transaction-amount entry)))
                             0
                             (account-history account))))
    (when (savings? account)
      (account-balance-set!
       account
       (+ (account-balance account) (div (* (account-balance account) (savings-rate account)) 10000))))
    (account-history-set! account '())
    turnover))

(define accounts
  (let ((accounts (make-vector 600)))
    (do ((i 0 (+ i 1))) ((= i 600) accounts)
      (vector-set! accounts i (case (mod i 3)
                                ((0) (make-savings i (+ 5 (random 20))))
                                ((1) (make-checking i (random 10000)))
                                (else (make-premium i)))))))

(define (any-account) (vector-ref accounts (random (vector-length accounts))))

(define (any-transaction day)
  (let* ((amount (+ 1 (random 9000))) (account (any-account)))
    (case (mod amount 3)
      ((0) (make-deposit day amount account))
      ((1) (make-withdrawal day amount account))
      (else (make-transfer day amount account (any-account))))))

(let ((days (scaled 12000)) (checksum 0))
  (do ((day 1 (+ day 1))) ((> day days))
    (do ((i 0 (+ i 1))) ((= i 400))
      (post! (any-transaction day)))
    (when (zero? (mod day 30))
      (vector-for-each (lambda (account) (set! checksum (mix checksum (close-month! account))))
                       accounts)))
  (report "turnover" checksum)
  (report "holdings" (apply + (map account-balance (vector->list accounts)))))
