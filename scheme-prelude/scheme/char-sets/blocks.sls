;;; Nausicaa's sets for the blocks of Unicode, spelled as in its manual. The limits are those of the
;;; Unicode Standard, version 14.
(library (char-sets blocks)
  (export char-set:block/basic-latin char-set:block/latin-1-supplement
          char-set:block/latin-extended-a char-set:block/latin-extended-b
          char-set:block/ipa-extensions char-set:block/spacing-modifier-letters
          char-set:block/combining-diacritical-marks char-set:block/greek-and-coptic
          char-set:block/cyrillic char-set:block/cyrillic-supplement char-set:block/armenian
          char-set:block/hebrew char-set:block/arabic char-set:block/syriac
          char-set:block/arabic-supplement char-set:block/thaana char-set:block/nko
          char-set:block/devanagari char-set:block/bengali char-set:block/gurmukhi
          char-set:block/gujarati char-set:block/oriya char-set:block/tamil char-set:block/telugu
          char-set:block/kannada char-set:block/malayalam char-set:block/sinhala
          char-set:block/thai char-set:block/lao char-set:block/tibetan char-set:block/myanmar
          char-set:block/georgian char-set:block/hangul-jamo char-set:block/ethiopic
          char-set:block/ethiopic-supplement char-set:block/cherokee
          char-set:block/unified-canadian-aboriginal-syllabics char-set:block/ogham
          char-set:block/runic char-set:block/tagalog char-set:block/hanunoo char-set:block/buhid
          char-set:block/tagbanwa char-set:block/khmer char-set:block/mongolian
          char-set:block/limbu char-set:block/tai-le char-set:block/new-tai-lue
          char-set:block/khmer-symbols char-set:block/buginese char-set:block/balinese
          char-set:block/sundanese char-set:block/lepcha char-set:block/ol-chiki
          char-set:block/phonetic-extensions char-set:block/phonetic-extensions-supplement
          char-set:block/combining-diacritical-marks-supplement
          char-set:block/latin-extended-additional char-set:block/greek-extended
          char-set:block/general-punctuation char-set:block/superscripts-and-subscripts
          char-set:block/currency-symbols char-set:block/combining-diacritical-mark-for-symbols
          char-set:block/letterlike-symbols char-set:block/number-forms char-set:block/arrows
          char-set:block/mathematical-operators char-set:block/miscellaneous-technical
          char-set:block/control-pictures char-set:block/optical-character-recognition
          char-set:block/enclosed-alphanumerics char-set:block/box-drawing
          char-set:block/block-elements char-set:block/geometric-shapes
          char-set:block/miscellaneous-symbols char-set:block/dingbats
          char-set:block/miscellaneous-mathematical-symbols-a char-set:block/supplemental-arrows-a
          char-set:block/braille-patterns char-set:block/supplemental-arrows-b
          char-set:block/miscellaneous-mathematical-symbols-b
          char-set:block/supplemental-mathematical-operators
          char-set:block/miscellaneous-symbols-and-arrows char-set:block/glagolitic
          char-set:block/latin-extended-c char-set:block/coptic char-set:block/georgian-supplement
          char-set:block/tifinagh char-set:block/ethiopic-extended
          char-set:block/cyrillic-extended-a char-set:block/supplemental-punctuation
          char-set:block/cjk-radicals-supplement char-set:block/kangxi-radicals
          char-set:block/ideographic-description-characters
          char-set:block/cjk-symbols-and-punctuation char-set:block/hiragana
          char-set:block/katakana char-set:block/bopomofo char-set:block/hangul-compatibility-jamo
          char-set:block/kanbun char-set:block/bopomofo-extended char-set:block/cjk-strokes
          char-set:block/katakana-phonetic-extensions
          char-set:block/enclosed-cjk-letters-and-months char-set:block/cjk-compatibility
          char-set:block/cjk-unified-Ideographs-extension-a char-set:block/yijing-hexagram-symbols
          char-set:block/cjk-unified-ideographs char-set:block/yi-syllables
          char-set:block/yi-radicals char-set:block/vai char-set:block/cyrillic-extended-b
          char-set:block/modifier-tone-letters char-set:block/latin-extended-d
          char-set:block/syloti-nagri char-set:block/phags-pa char-set:block/saurashtra
          char-set:block/kayah-li char-set:block/Rejang char-set:block/cham
          char-set:block/hangul-syllables char-set:block/private-use-area
          char-set:block/cjk-compatibility-ideographs char-set:block/alphabetic-presentation-forms
          char-set:block/arabic-presentation-forms-a char-set:block/variation-selectors
          char-set:block/vertical-forms char-set:block/combining-half-marks
          char-set:block/cjk-compatibility-forms char-set:block/small-form-variants
          char-set:block/arabic-presentation-forms-b char-set:block/halfwidth-and-fullwidth-forms
          char-set:block/specials char-set:block/linear-b-syllabary
          char-set:block/linear-b-ideograms char-set:block/aegean-numbers
          char-set:block/ancient-greek-numbers char-set:block/ancient-symbols
          char-set:block/phaistos-disc char-set:block/lycian char-set:block/carian
          char-set:block/old-italic char-set:block/gothic char-set:block/ugaritic
          char-set:block/old-persian char-set:block/deseret char-set:block/shavian
          char-set:block/osmanya char-set:block/cypriot-syllabary char-set:block/phoenician
          char-set:block/lydian char-set:block/kharoshthi char-set:block/cuneiform
          char-set:block/cuneiform-numbers-and-punctuation
          char-set:block/byzantine-musical-symbols char-set:block/musical-symbols
          char-set:block/ancient-greek-musical-notation char-set:block/tai-xuan-jing-symbols
          char-set:block/counting-rod-numerals char-set:block/mathematical-alphanumeric-symbols
          char-set:block/mahjong-tiles char-set:block/domino-tiles
          char-set:block/cjk-unified-ideographs-extension-b
          char-set:block/cjk-compatibility-ideographs-supplement char-set:block/tags
          char-set:block/variation-selectors-supplement
          char-set:block/supplementary-private-use-area-a
          char-set:block/supplementary-private-use-area-b)
  (import (scm2rs char-sets sets))

  (define-char-sets
    (char-set:block/basic-latin (#x0000 #x007F))
    (char-set:block/latin-1-supplement (#x0080 #x00FF))
    (char-set:block/latin-extended-a (#x0100 #x017F))
    (char-set:block/latin-extended-b (#x0180 #x024F))
    (char-set:block/ipa-extensions (#x0250 #x02AF))
    (char-set:block/spacing-modifier-letters (#x02B0 #x02FF))
    (char-set:block/combining-diacritical-marks (#x0300 #x036F))
    (char-set:block/greek-and-coptic (#x0370 #x03FF))
    (char-set:block/cyrillic (#x0400 #x04FF))
    (char-set:block/cyrillic-supplement (#x0500 #x052F))
    (char-set:block/armenian (#x0530 #x058F))
    (char-set:block/hebrew (#x0590 #x05FF))
    (char-set:block/arabic (#x0600 #x06FF))
    (char-set:block/syriac (#x0700 #x074F))
    (char-set:block/arabic-supplement (#x0750 #x077F))
    (char-set:block/thaana (#x0780 #x07BF))
    (char-set:block/nko (#x07C0 #x07FF))
    (char-set:block/devanagari (#x0900 #x097F))
    (char-set:block/bengali (#x0980 #x09FF))
    (char-set:block/gurmukhi (#x0A00 #x0A7F))
    (char-set:block/gujarati (#x0A80 #x0AFF))
    (char-set:block/oriya (#x0B00 #x0B7F))
    (char-set:block/tamil (#x0B80 #x0BFF))
    (char-set:block/telugu (#x0C00 #x0C7F))
    (char-set:block/kannada (#x0C80 #x0CFF))
    (char-set:block/malayalam (#x0D00 #x0D7F))
    (char-set:block/sinhala (#x0D80 #x0DFF))
    (char-set:block/thai (#x0E00 #x0E7F))
    (char-set:block/lao (#x0E80 #x0EFF))
    (char-set:block/tibetan (#x0F00 #x0FFF))
    (char-set:block/myanmar (#x1000 #x109F))
    (char-set:block/georgian (#x10A0 #x10FF))
    (char-set:block/hangul-jamo (#x1100 #x11FF))
    (char-set:block/ethiopic (#x1200 #x137F))
    (char-set:block/ethiopic-supplement (#x1380 #x139F))
    (char-set:block/cherokee (#x13A0 #x13FF))
    (char-set:block/unified-canadian-aboriginal-syllabics (#x1400 #x167F))
    (char-set:block/ogham (#x1680 #x169F))
    (char-set:block/runic (#x16A0 #x16FF))
    (char-set:block/tagalog (#x1700 #x171F))
    (char-set:block/hanunoo (#x1720 #x173F))
    (char-set:block/buhid (#x1740 #x175F))
    (char-set:block/tagbanwa (#x1760 #x177F))
    (char-set:block/khmer (#x1780 #x17FF))
    (char-set:block/mongolian (#x1800 #x18AF))
    (char-set:block/limbu (#x1900 #x194F))
    (char-set:block/tai-le (#x1950 #x197F))
    (char-set:block/new-tai-lue (#x1980 #x19DF))
    (char-set:block/khmer-symbols (#x19E0 #x19FF))
    (char-set:block/buginese (#x1A00 #x1A1F))
    (char-set:block/balinese (#x1B00 #x1B7F))
    (char-set:block/sundanese (#x1B80 #x1BBF))
    (char-set:block/lepcha (#x1C00 #x1C4F))
    (char-set:block/ol-chiki (#x1C50 #x1C7F))
    (char-set:block/phonetic-extensions (#x1D00 #x1D7F))
    (char-set:block/phonetic-extensions-supplement (#x1D80 #x1DBF))
    (char-set:block/combining-diacritical-marks-supplement (#x1DC0 #x1DFF))
    (char-set:block/latin-extended-additional (#x1E00 #x1EFF))
    (char-set:block/greek-extended (#x1F00 #x1FFF))
    (char-set:block/general-punctuation (#x2000 #x206F))
    (char-set:block/superscripts-and-subscripts (#x2070 #x209F))
    (char-set:block/currency-symbols (#x20A0 #x20CF))
    (char-set:block/combining-diacritical-mark-for-symbols (#x20D0 #x20FF))
    (char-set:block/letterlike-symbols (#x2100 #x214F))
    (char-set:block/number-forms (#x2150 #x218F))
    (char-set:block/arrows (#x2190 #x21FF))
    (char-set:block/mathematical-operators (#x2200 #x22FF))
    (char-set:block/miscellaneous-technical (#x2300 #x23FF))
    (char-set:block/control-pictures (#x2400 #x243F))
    (char-set:block/optical-character-recognition (#x2440 #x245F))
    (char-set:block/enclosed-alphanumerics (#x2460 #x24FF))
    (char-set:block/box-drawing (#x2500 #x257F))
    (char-set:block/block-elements (#x2580 #x259F))
    (char-set:block/geometric-shapes (#x25A0 #x25FF))
    (char-set:block/miscellaneous-symbols (#x2600 #x26FF))
    (char-set:block/dingbats (#x2700 #x27BF))
    (char-set:block/miscellaneous-mathematical-symbols-a (#x27C0 #x27EF))
    (char-set:block/supplemental-arrows-a (#x27F0 #x27FF))
    (char-set:block/braille-patterns (#x2800 #x28FF))
    (char-set:block/supplemental-arrows-b (#x2900 #x297F))
    (char-set:block/miscellaneous-mathematical-symbols-b (#x2980 #x29FF))
    (char-set:block/supplemental-mathematical-operators (#x2A00 #x2AFF))
    (char-set:block/miscellaneous-symbols-and-arrows (#x2B00 #x2BFF))
    (char-set:block/glagolitic (#x2C00 #x2C5F))
    (char-set:block/latin-extended-c (#x2C60 #x2C7F))
    (char-set:block/coptic (#x2C80 #x2CFF))
    (char-set:block/georgian-supplement (#x2D00 #x2D2F))
    (char-set:block/tifinagh (#x2D30 #x2D7F))
    (char-set:block/ethiopic-extended (#x2D80 #x2DDF))
    (char-set:block/cyrillic-extended-a (#x2DE0 #x2DFF))
    (char-set:block/supplemental-punctuation (#x2E00 #x2E7F))
    (char-set:block/cjk-radicals-supplement (#x2E80 #x2EFF))
    (char-set:block/kangxi-radicals (#x2F00 #x2FDF))
    (char-set:block/ideographic-description-characters (#x2FF0 #x2FFF))
    (char-set:block/cjk-symbols-and-punctuation (#x3000 #x303F))
    (char-set:block/hiragana (#x3040 #x309F))
    (char-set:block/katakana (#x30A0 #x30FF))
    (char-set:block/bopomofo (#x3100 #x312F))
    (char-set:block/hangul-compatibility-jamo (#x3130 #x318F))
    (char-set:block/kanbun (#x3190 #x319F))
    (char-set:block/bopomofo-extended (#x31A0 #x31BF))
    (char-set:block/cjk-strokes (#x31C0 #x31EF))
    (char-set:block/katakana-phonetic-extensions (#x31F0 #x31FF))
    (char-set:block/enclosed-cjk-letters-and-months (#x3200 #x32FF))
    (char-set:block/cjk-compatibility (#x3300 #x33FF))
    (char-set:block/cjk-unified-Ideographs-extension-a (#x3400 #x4DBF))
    (char-set:block/yijing-hexagram-symbols (#x4DC0 #x4DFF))
    (char-set:block/cjk-unified-ideographs (#x4E00 #x9FFF))
    (char-set:block/yi-syllables (#xA000 #xA48F))
    (char-set:block/yi-radicals (#xA490 #xA4CF))
    (char-set:block/vai (#xA500 #xA63F))
    (char-set:block/cyrillic-extended-b (#xA640 #xA69F))
    (char-set:block/modifier-tone-letters (#xA700 #xA71F))
    (char-set:block/latin-extended-d (#xA720 #xA7FF))
    (char-set:block/syloti-nagri (#xA800 #xA82F))
    (char-set:block/phags-pa (#xA840 #xA87F))
    (char-set:block/saurashtra (#xA880 #xA8DF))
    (char-set:block/kayah-li (#xA900 #xA92F))
    (char-set:block/Rejang (#xA930 #xA95F))
    (char-set:block/cham (#xAA00 #xAA5F))
    (char-set:block/hangul-syllables (#xAC00 #xD7AF))
    (char-set:block/private-use-area (#xE000 #xF8FF))
    (char-set:block/cjk-compatibility-ideographs (#xF900 #xFAFF))
    (char-set:block/alphabetic-presentation-forms (#xFB00 #xFB4F))
    (char-set:block/arabic-presentation-forms-a (#xFB50 #xFDFF))
    (char-set:block/variation-selectors (#xFE00 #xFE0F))
    (char-set:block/vertical-forms (#xFE10 #xFE1F))
    (char-set:block/combining-half-marks (#xFE20 #xFE2F))
    (char-set:block/cjk-compatibility-forms (#xFE30 #xFE4F))
    (char-set:block/small-form-variants (#xFE50 #xFE6F))
    (char-set:block/arabic-presentation-forms-b (#xFE70 #xFEFF))
    (char-set:block/halfwidth-and-fullwidth-forms (#xFF00 #xFFEF))
    (char-set:block/specials (#xFFF0 #xFFFF))
    (char-set:block/linear-b-syllabary (#x10000 #x1007F))
    (char-set:block/linear-b-ideograms (#x10080 #x100FF))
    (char-set:block/aegean-numbers (#x10100 #x1013F))
    (char-set:block/ancient-greek-numbers (#x10140 #x1018F))
    (char-set:block/ancient-symbols (#x10190 #x101CF))
    (char-set:block/phaistos-disc (#x101D0 #x101FF))
    (char-set:block/lycian (#x10280 #x1029F))
    (char-set:block/carian (#x102A0 #x102DF))
    (char-set:block/old-italic (#x10300 #x1032F))
    (char-set:block/gothic (#x10330 #x1034F))
    (char-set:block/ugaritic (#x10380 #x1039F))
    (char-set:block/old-persian (#x103A0 #x103DF))
    (char-set:block/deseret (#x10400 #x1044F))
    (char-set:block/shavian (#x10450 #x1047F))
    (char-set:block/osmanya (#x10480 #x104AF))
    (char-set:block/cypriot-syllabary (#x10800 #x1083F))
    (char-set:block/phoenician (#x10900 #x1091F))
    (char-set:block/lydian (#x10920 #x1093F))
    (char-set:block/kharoshthi (#x10A00 #x10A5F))
    (char-set:block/cuneiform (#x12000 #x123FF))
    (char-set:block/cuneiform-numbers-and-punctuation (#x12400 #x1247F))
    (char-set:block/byzantine-musical-symbols (#x1D000 #x1D0FF))
    (char-set:block/musical-symbols (#x1D100 #x1D1FF))
    (char-set:block/ancient-greek-musical-notation (#x1D200 #x1D24F))
    (char-set:block/tai-xuan-jing-symbols (#x1D300 #x1D35F))
    (char-set:block/counting-rod-numerals (#x1D360 #x1D37F))
    (char-set:block/mathematical-alphanumeric-symbols (#x1D400 #x1D7FF))
    (char-set:block/mahjong-tiles (#x1F000 #x1F02F))
    (char-set:block/domino-tiles (#x1F030 #x1F09F))
    (char-set:block/cjk-unified-ideographs-extension-b (#x20000 #x2A6DF))
    (char-set:block/cjk-compatibility-ideographs-supplement (#x2F800 #x2FA1F))
    (char-set:block/tags (#xE0000 #xE007F))
    (char-set:block/variation-selectors-supplement (#xE0100 #xE01EF))
    (char-set:block/supplementary-private-use-area-a (#xF0000 #xFFFFF))
    (char-set:block/supplementary-private-use-area-b (#x100000 #x10FFFF))))
