// The look of every PDF. The program appends calls to these functions, with users' text as strings.
#let accent = rgb("#1f4e8c")
#let muted(body) = text(fill: luma(80), size: 0.9em, body)

#let setup(title: "", lang: "en", fonts: (), body) = {
  set document(title: title)
  set page(paper: "a4", margin: (x: 19mm, top: 17mm, bottom: 20mm))
  set text(font: fonts, size: 11pt, lang: lang)
  set par(leading: 0.6em, spacing: 0.9em)
  show heading: set text(fill: accent)
  show heading.where(level: 1): set text(size: 12.5pt)
  show heading.where(level: 2): set text(size: 11.5pt, fill: black)
  show heading.where(level: 3): set text(size: 11pt)
  show heading: set block(above: 1.3em, below: 0.8em)
  body
}

// One student's pages, numbered from 1. Printed two-sided, they start on a sheet of their own.
#let booklet(footer, index: 0, two-sided: false, body) = {
  if index > 0 {
    set page(footer: none)
    pagebreak(weak: true, to: if two-sided { "odd" })
  }
  let end = label("end-" + str(index))
  let start = label("start-" + str(index))
  set page(footer: context {
    let first = locate(start).page() - 1
    muted[#footer #h(1fr) #(here().page() - first) / #(locate(end).page() - first)]
  })
  [#metadata(none)#start]
  body
  [#metadata(none)#end]
}

#let spread(start, end) = grid(columns: (1fr, auto), column-gutter: 1em, align: (left, right), start, end)

#let banner(origin, date, title, person, total) = block(
  width: 100%, stroke: (bottom: 1pt), inset: (bottom: 8pt), below: 1.2em,
  stack(
    spacing: 0.9em,
    ..if origin != none or date != none { (muted(spread(origin, date)),) },
    text(size: 16pt, weight: "bold", title),
    ..if person != none or total != none { (spread(person, total),) },
  ),
)

#let exercise(title, points) = heading(
  level: 1, outlined: false, spread(title, text(weight: "regular", size: 11pt, muted(points))),
)

#let aside(body) = block(stroke: (left: 1.5pt + accent), inset: (left: 8pt, y: 3pt), body)

// Scales down what is wider than the line.
#let shrunk(body, line: 160mm) = context {
  let width = measure(body).width
  box(if width > line { scale(line / width * 100%, reflow: true, body) } else { body })
}

// Keeps the pieces of a formula on one line if they fit on one.
#let side(body) = context if measure(body).width > 160mm { body } else { box(body) }

#let picture(body) = shrunk(body)

#let drawing(svg, alt, width) = align(center, block(
  breakable: false, image(bytes(svg), format: "svg", alt: alt, width: calc.min(width, 172mm)),
))

#let formula(body) = block(inset: (left: 1.2em), above: 0.7em, below: 0.9em, {
  set par(leading: 0.75em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  body
})

#let ruled(aligns, ..cells) = {
  let count = aligns.len()
  set text(size: if count > 8 { 0.85em } else { 1em })
  show table: block.with(breakable: cells.pos().len() > 16 * count)
  table(
    columns: count, align: aligns.map(side => side + horizon), stroke: 0.4pt + luma(130),
    inset: (x: if count > 8 { 4pt } else { 7pt }, y: 5pt),
    fill: (_, row) => if row == 0 { luma(240) },
    table.header(..cells.pos().slice(0, count)), ..cells.pos().slice(count),
  )
}

#let captioned(title, body) = { block(sticky: true, below: 0.6em, title); body }

#let blank(width) = box(width: width, height: 1.2em, stroke: (bottom: (thickness: 0.6pt, dash: "dotted")))

#let tick(several) = box(
  width: 0.8em, height: 0.8em, baseline: 0.1em, stroke: 0.6pt, radius: if several { 0pt } else { 50% },
)

// A short answer stands beside its question, and any other below it.
#let question(number, prompt, points, beside: none, below: none) = block(breakable: false, above: 1em, grid(
  columns: (1.8em, 1fr) + if beside != none { (62mm,) }, column-gutter: 0.3em, row-gutter: 0.7em,
  strong(number), [#prompt #box(muted[(#points)])],
  ..if beside != none { (grid.cell(align: bottom, pad(top: -0.4em, beside)),) },
  ..if below != none { ([], grid.cell(colspan: if beside != none { 2 } else { 1 }, below)) },
))

#let step(label, asked, body) = block(
  breakable: false, width: 100%, inset: (left: 7pt, y: 2pt), above: 0.65em, below: 0.65em,
  stroke: (left: if asked { 1.5pt + accent }), { label; parbreak(); body },
)
