;; The example that summarises an access log.
;; test: stderr skipping line 5
;; test: stderr skipping line 9
(include "../../../examples/log-report.sps")
