# Pages, text and charts; then the documents that are drawn with them.
reports_sources += files('canvas.c', 'chart.c', 'document.c', 'fonts.c', 'image.c', 'letterhead.c',
                         'pdf-text.c', 'shape.c', 'grid.c', 'wording.c')
reports_sources += files('annex.c', 'evidence.c', 'lot-report.c', 'samples.c', 'sheet.c',
                         'verdict.c')
reports_deps += cc.find_library('hpdf', has_headers: 'hpdf.h')
foreach name : ['fontconfig', 'freetype2', 'fribidi', 'harfbuzz', 'harfbuzz-subset', 'libexif',
                'libjpeg', 'libpng', 'libqrencode']
  reports_deps += dependency(name)
endforeach
