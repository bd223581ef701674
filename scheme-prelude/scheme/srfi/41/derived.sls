;;; SRFI 41: the procedures and syntax derived from the primitives of streams.
(library (srfi 41 derived)
  (export define-stream list->stream port->stream stream stream->list stream-append stream-concat
          stream-constant stream-drop stream-drop-while stream-filter stream-fold stream-for-each
          stream-from stream-iterate stream-length stream-let stream-map stream-match stream-of
          stream-range stream-ref stream-reverse stream-scan stream-take stream-take-while
          stream-unfold stream-unfolds stream-zip)
  (import (scm2rs streams syntax) (scm2rs streams sources) (scm2rs streams operations)))
