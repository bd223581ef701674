;;; Nausicaa's sets for Unicode's blocks and general categories.
;; test: no-stress the sets have thousands of ranges
(import (rnrs) (char-sets) (char-sets blocks) (char-sets categories) (check))

(define (first-member set) (char-set-any values set))

(define blocks
  (list
   char-set:block/basic-latin char-set:block/latin-1-supplement char-set:block/latin-extended-a
   char-set:block/latin-extended-b char-set:block/ipa-extensions
   char-set:block/spacing-modifier-letters char-set:block/combining-diacritical-marks
   char-set:block/greek-and-coptic char-set:block/cyrillic char-set:block/cyrillic-supplement
   char-set:block/armenian char-set:block/hebrew char-set:block/arabic char-set:block/syriac
   char-set:block/arabic-supplement char-set:block/thaana char-set:block/nko
   char-set:block/devanagari char-set:block/bengali char-set:block/gurmukhi
   char-set:block/gujarati char-set:block/oriya char-set:block/tamil char-set:block/telugu
   char-set:block/kannada char-set:block/malayalam char-set:block/sinhala char-set:block/thai
   char-set:block/lao char-set:block/tibetan char-set:block/myanmar char-set:block/georgian
   char-set:block/hangul-jamo char-set:block/ethiopic char-set:block/ethiopic-supplement
   char-set:block/cherokee char-set:block/unified-canadian-aboriginal-syllabics
   char-set:block/ogham char-set:block/runic char-set:block/tagalog char-set:block/hanunoo
   char-set:block/buhid char-set:block/tagbanwa char-set:block/khmer char-set:block/mongolian
   char-set:block/limbu char-set:block/tai-le char-set:block/new-tai-lue
   char-set:block/khmer-symbols char-set:block/buginese char-set:block/balinese
   char-set:block/sundanese char-set:block/lepcha char-set:block/ol-chiki
   char-set:block/phonetic-extensions char-set:block/phonetic-extensions-supplement
   char-set:block/combining-diacritical-marks-supplement char-set:block/latin-extended-additional
   char-set:block/greek-extended char-set:block/general-punctuation
   char-set:block/superscripts-and-subscripts char-set:block/currency-symbols
   char-set:block/combining-diacritical-mark-for-symbols char-set:block/letterlike-symbols
   char-set:block/number-forms char-set:block/arrows char-set:block/mathematical-operators
   char-set:block/miscellaneous-technical char-set:block/control-pictures
   char-set:block/optical-character-recognition char-set:block/enclosed-alphanumerics
   char-set:block/box-drawing char-set:block/block-elements char-set:block/geometric-shapes
   char-set:block/miscellaneous-symbols char-set:block/dingbats
   char-set:block/miscellaneous-mathematical-symbols-a char-set:block/supplemental-arrows-a
   char-set:block/braille-patterns char-set:block/supplemental-arrows-b
   char-set:block/miscellaneous-mathematical-symbols-b
   char-set:block/supplemental-mathematical-operators
   char-set:block/miscellaneous-symbols-and-arrows char-set:block/glagolitic
   char-set:block/latin-extended-c char-set:block/coptic char-set:block/georgian-supplement
   char-set:block/tifinagh char-set:block/ethiopic-extended char-set:block/cyrillic-extended-a
   char-set:block/supplemental-punctuation char-set:block/cjk-radicals-supplement
   char-set:block/kangxi-radicals char-set:block/ideographic-description-characters
   char-set:block/cjk-symbols-and-punctuation char-set:block/hiragana char-set:block/katakana
   char-set:block/bopomofo char-set:block/hangul-compatibility-jamo char-set:block/kanbun
   char-set:block/bopomofo-extended char-set:block/cjk-strokes
   char-set:block/katakana-phonetic-extensions char-set:block/enclosed-cjk-letters-and-months
   char-set:block/cjk-compatibility char-set:block/cjk-unified-Ideographs-extension-a
   char-set:block/yijing-hexagram-symbols char-set:block/cjk-unified-ideographs
   char-set:block/yi-syllables char-set:block/yi-radicals char-set:block/vai
   char-set:block/cyrillic-extended-b char-set:block/modifier-tone-letters
   char-set:block/latin-extended-d char-set:block/syloti-nagri char-set:block/phags-pa
   char-set:block/saurashtra char-set:block/kayah-li char-set:block/Rejang char-set:block/cham
   char-set:block/hangul-syllables char-set:block/private-use-area
   char-set:block/cjk-compatibility-ideographs char-set:block/alphabetic-presentation-forms
   char-set:block/arabic-presentation-forms-a char-set:block/variation-selectors
   char-set:block/vertical-forms char-set:block/combining-half-marks
   char-set:block/cjk-compatibility-forms char-set:block/small-form-variants
   char-set:block/arabic-presentation-forms-b char-set:block/halfwidth-and-fullwidth-forms
   char-set:block/specials char-set:block/linear-b-syllabary char-set:block/linear-b-ideograms
   char-set:block/aegean-numbers char-set:block/ancient-greek-numbers
   char-set:block/ancient-symbols char-set:block/phaistos-disc char-set:block/lycian
   char-set:block/carian char-set:block/old-italic char-set:block/gothic char-set:block/ugaritic
   char-set:block/old-persian char-set:block/deseret char-set:block/shavian char-set:block/osmanya
   char-set:block/cypriot-syllabary char-set:block/phoenician char-set:block/lydian
   char-set:block/kharoshthi char-set:block/cuneiform
   char-set:block/cuneiform-numbers-and-punctuation char-set:block/byzantine-musical-symbols
   char-set:block/musical-symbols char-set:block/ancient-greek-musical-notation
   char-set:block/tai-xuan-jing-symbols char-set:block/counting-rod-numerals
   char-set:block/mathematical-alphanumeric-symbols char-set:block/mahjong-tiles
   char-set:block/domino-tiles char-set:block/cjk-unified-ideographs-extension-b
   char-set:block/cjk-compatibility-ideographs-supplement char-set:block/tags
   char-set:block/variation-selectors-supplement char-set:block/supplementary-private-use-area-a
   char-set:block/supplementary-private-use-area-b))

;; Blocks are whole rows of sixteen, and the manual lists them in order.
(check (remp (lambda (block)
               (= 0 (mod (char->integer (first-member block)) 16) (mod (char-set-size block) 16)))
             blocks)
       '())
(check (for-all char-set<? (reverse (cdr (reverse blocks))) (cdr blocks)) #t)
(check (map (lambda (c) (find (lambda (block) (char-set-contains? block c)) blocks))
            '(#\a #\é #\λ #\ж #\→ #\あ #\中 #\한 #\x1D11E #\x10FFFF))
       (list char-set:block/basic-latin char-set:block/latin-1-supplement
             char-set:block/greek-and-coptic char-set:block/cyrillic char-set:block/arrows
             char-set:block/hiragana char-set:block/cjk-unified-ideographs
             char-set:block/hangul-syllables char-set:block/musical-symbols
             char-set:block/supplementary-private-use-area-b))

(define categories
  `((Lu . ,char-set:letter-uppercase) (Ll . ,char-set:letter-lowercase)
    (Lt . ,char-set:letter-titlecase) (Lm . ,char-set:letter-modifier)
    (Lo . ,char-set:letter-other) (Mn . ,char-set:mark-nospacing)
    (Mc . ,char-set:mark-spacing-combining) (Me . ,char-set:mark-enclosing)
    (Nd . ,char-set:number-decimal-digit) (Nl . ,char-set:number-letter)
    (No . ,char-set:number-other) (Pc . ,char-set:punctuation-connector)
    (Pd . ,char-set:punctuation-dash) (Ps . ,char-set:punctuation-open)
    (Pe . ,char-set:punctuation-close) (Pi . ,char-set:punctuation-initial-quote)
    (Pf . ,char-set:punctuation-final-quote) (Po . ,char-set:punctuation-other)
    (Sm . ,char-set:symbol-math) (Sc . ,char-set:symbol-currency) (Sk . ,char-set:symbol-modifier)
    (So . ,char-set:symbol-other) (Zs . ,char-set:separator-space) (Zl . ,char-set:separator-line)
    (Zp . ,char-set:separator-paragraph) (Cc . ,char-set:control) (Cf . ,char-set:format)
    (Cs . ,char-set:surrogate) (Co . ,char-set:private-use) (Cn . ,char-set:not-assigned)))

(define (misplaced? code)
  (and (not (<= #xD800 code #xDFFF))
       (let ((c (integer->char code)))
         (not (char-set-contains? (cdr (assq (char-general-category c) categories)) c)))))

(check (do ((code 0 (+ code (if (< code #x3000) 1 61)))
            (wrong '() (if (misplaced? code) (cons code wrong) wrong)))
           ((> code #x10FFFF) wrong))
       '())
(check (filter misplaced? '(#xD7FF #xE000 #xE0001 #xE01EF #xE01F0 #xFFFFD #xFFFFE #x10FFFD
                            #x10FFFF))
       '())
(check (char-set=? (apply char-set-difference (map cdr categories)) char-set:full) #t)
(check (char-set-empty? char-set:surrogate) #t)
(check char-set:puncutation-connector char-set:punctuation-connector)
(check-report)
