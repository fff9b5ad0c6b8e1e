// A student's feedback, or the worked solution. Every string comes from JSON and is set as text, never evaluated.
//
// Typst caches function calls and laid-out blocks from one document to the next. Each row is therefore its own block,
// made from its own data alone: a row that several students share is laid out once. The styles in force are part of
// the cache's key, so no set rule around the rows may hold anything of the student's: the footer is found by a query.

#let ink = rgb("#1c2430")
#let soft = rgb("#525b68")
#let rule = rgb("#c9ced6")
#let tint = rgb("#eef1f5")
#let hues = (
  correct: rgb("#1a6b3a"), follow_through: rgb("#1d579e"), partial: rgb("#8a5a00"),
  wrong: rgb("#b0261e"), blank: soft, review: rgb("#6b3aa0"),
)

// Text: a string, or a list of strings and (letter, subscript) pairs.
#let runs(parts) = if type(parts) == str { parts } else {
  for part in parts {
    if type(part) == str { part } else {
      text(style: "italic", part.at(0))
      if part.at(1) != "" { sub(typographic: false, size: 0.72em, baseline: 0.2em, part.at(1)) }
    }
  }
}

// Maths: a list whose head says what it is. See typeset.py.
#let maths(node) = {
  let (head, ..rest) = node
  if head == "row" { rest.map(maths).join() }
  else if head == "text" { math.upright(text(rest.at(0))) }
  else if head == "sign" { $#symbol(rest.at(0))$ }
  else if head == "word" { math.op(rest.at(0)) }
  else if head == "space" { h(rest.at(0) * 1em) }
  else if head == "over" { math.frac(..rest.map(maths)) }
  else if head == "power" { math.attach(maths(rest.at(0)), t: maths(rest.at(1))) }
  else if head == "index" { math.attach(maths(rest.at(0)), b: maths(rest.at(1))) }
  else if head == "root" { math.root(rest.at(0), maths(rest.at(1))) }
  else if head == "bounds" { math.attach(maths(rest.at(0)), b: maths(rest.at(1)), t: maths(rest.at(2))) }
  else if head == "arrow" { math.accent(maths(rest.at(0)), sym.arrow.r) }
  else if head == "grid" { math.mat(delim: rest.at(0), row-gap: 0.4em, column-gap: 1em, ..rest.slice(1).map(cells => cells.slice(1).map(cell => math.display(maths(cell))))) }
  else if head == "shrunk" { text(size: rest.at(0) * 1em, maths(rest.at(1))) }
  else if head == "fence" { math.lr($#symbol(rest.at(0))#maths(rest.at(1))#symbol(rest.at(2))$) }
}

// The steps of a calculation, side by side; a line breaks between two of them.
#let calculation(steps) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  par(leading: 5pt, steps.map(step => box(math.equation(math.display(maths(step))))).join(" "))
}

// Each verdict has a shape of its own, so that none depends on colour.
#let badge(verdict) = {
  let pen = (paint: hues.at(verdict), thickness: 1.1pt, cap: "round", join: "round")
  let path(..strokes) = curve(stroke: pen, ..strokes.pos().map(points => {
    let at = points.map(point => point.map(length => length * 1pt))
    (curve.move(at.first()), ..at.slice(1).map(curve.line))
  }).flatten())
  if verdict == "correct" { path(((0.3, 3.6), (2.5, 6), (6.7, 0.5))) }
  else if verdict == "wrong" { path(((0.8, 0.6), (6.2, 6)), ((6.2, 0.6), (0.8, 6))) }
  else if verdict == "follow_through" { path(((0.5, 0.3), (0.5, 4), (6.6, 4)), ((4.4, 1.8), (6.6, 4), (4.4, 6.2))) }
  else if verdict == "blank" { path(((1, 3.6), (6, 3.6))) }
  else if verdict == "review" { path(((3.5, 0), (6.8, 3.3), (3.5, 6.6), (0.2, 3.3), (3.5, 0))) }
  else { path(((0.5, 0.3), (6.5, 0.3), (6.5, 6.3), (0.5, 6.3), (0.5, 0.3)), ((6.5, 0.3), (0.5, 6.3))) }
}

#let small(body) = text(size: 8.5pt, fill: soft, body)
#let line-of(columns, ..cells) = grid(columns: columns, column-gutter: 5pt, ..cells)

#let marked-columns(solution) = (1fr, ..if solution { (31mm, 28mm) } else { (50mm,) }, 28mm, 16mm)
#let worked-columns = (56mm, 1fr, 9mm)

#let verdict-cell(verdict, word) = {
  place(badge(verdict))
  pad(left: 10pt, right: -5pt, text(size: 9pt, fill: hues.at(verdict), weight: if verdict == "correct" { 400 } else { 700 }, word))
}

#let standings = (met: "correct", missed: "wrong", fault: "wrong")

#let criterion(standing, word, wording, points) = block(above: 4pt, below: 4pt, line-of(
  (24mm, 1fr, 16mm), verdict-cell(standings.at(standing), word), wording, align(right, small(points)),
))

#let why(row) = block(width: 100%, above: 4.5pt, inset: (left: 9pt), block(
  width: 100%, stroke: (left: 1.2pt + hues.at(row.verdict, default: soft)), inset: (left: 6pt, y: 1.5pt), {
    set text(size: 9.5pt)
    for note in row.notes { par(runs(note)) }
    for steps in row.maths { calculation(steps) }
    for data in row.criteria { criterion(..data) }
    for note in row.closing { par(runs(note)) }
  },
))

#let ruled(row, body) = block(width: 100%, breakable: row.long, inset: (x: 4pt, y: 3.5pt), stroke: (bottom: 0.3pt + rule), body)

#let marked-row(row) = ruled(row, {
  line-of(
    marked-columns(row.expected != none),
    runs(row.label),
    { row.answer; if row.read != "" { linebreak(); small(row.read) } },
    ..if row.expected != none { (if type(row.expected) == str { row.expected } else { calculation(row.expected) },) },
    verdict-cell(row.verdict, row.word),
    align(right, row.points),
  )
  if row.notes + row.maths + row.criteria + row.closing != () { why(row) }
})

#let worked-row(row) = ruled(row, line-of(
  worked-columns,
  align(horizon, runs(row.label)),
  align(horizon, {
    if row.answer != "" { par(row.answer) }
    for steps in row.maths { calculation(steps) }
    for note in row.notes { par(small(runs(note))) }
    for (_, _, wording, points) in row.criteria { block(above: 4pt, text(size: 9.5pt, line-of((9mm, 1fr), align(right, points), wording))) }
  }),
  align(right + horizon, row.points),
))

#let section-head(title, points, columns, heads) = block(width: 100%, above: 11pt, sticky: true, {
  block(width: 100%, fill: tint, inset: (x: 4pt, y: 4.5pt), text(size: 10.5pt, weight: 700, line-of((1fr, auto), title, points)))
  if heads != () {
    block(inset: (x: 4pt, top: 3.5pt, bottom: 0.5pt), text(size: 8pt, fill: soft, line-of(
      columns, ..heads.slice(0, -1), align(right, heads.last()),
    )))
  }
})

#let gauge(bar, height) = block(width: 100%, height: height, fill: rule, place(rect(
  width: bar.share * 100%, height: height, fill: if bar.counts { ink } else { soft.lighten(40%) },
)))

#let tile(bar) = {
  small(bar.label)
  linebreak()
  if bar.counts { bar.points } else { text(fill: soft, strike(bar.points)) }
  if bar.tag != "" { " " + small(bar.tag) }
  block(above: 3.5pt, gauge(bar, 3pt))
}

// Two skills to a line, each with its bar.
#let skills-chart(head, bars) = block(above: 12pt, {
  block(below: 5pt, sticky: true, text(weight: 700, head))
  set text(size: 9.5pt)
  grid(
    columns: (1fr, 1fr), column-gutter: 18pt, row-gutter: 5pt, align: horizon,
    ..bars.map(bar => line-of((1fr, 30mm, 19mm), bar.label, gauge(bar, 6pt), bar.points)),
  )
})

#let masthead(doc) = {
  grid(
    columns: (1fr, auto), column-gutter: 14pt, align: horizon,
    {
      set par(spacing: 8pt)
      par(text(fill: soft, doc.kicker))
      par(text(size: 17pt, weight: 700, doc.title))
      if doc.student != "" { par(text(size: 12.5pt, doc.student)) }
    },
    block(stroke: 0.9pt + ink, radius: 3pt, inset: (x: 12pt, y: 9pt), align(center, {
      set par(spacing: 7pt)
      par(text(size: 9pt, weight: 700, doc.grade.head))
      par(text(size: 22pt, weight: 700, doc.grade.value) + text(size: 12.5pt, doc.grade.out_of))
      if doc.grade.foot != "" { par(small(doc.grade.foot)) }
    })),
  )
  if doc.tiles != () {
    let rows = calc.ceil(doc.tiles.len() / 9)
    block(above: 12pt, grid(
      columns: (1fr,) * calc.max(4, calc.ceil(doc.tiles.len() / rows)), column-gutter: 6pt, row-gutter: 8pt, align: bottom,
      ..doc.tiles.map(tile),
    ))
  }
  for note in doc.notes { block(above: 9pt, text(size: 9.5pt, runs(note))) }
  if doc.skills != () { skills-chart(doc.skills_head, doc.skills) }
}

#let render(doc) = {
  { set document(title: doc.footer, date: none); [#metadata(doc.footer) <footer>] }
  set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10pt, fill: ink, lang: doc.language, overhang: false)
  // The text font puts a derivative's dot inside a tall Greek letter.
  show regex("\\p{Greek}[\u{307}\u{308}]"): it => $#math.accent(..it.text.codepoints())$
  set par(leading: 4.5pt, spacing: 5.5pt, linebreaks: "simple")
  set block(spacing: 0pt)
  set page(
    paper: "a4", margin: (x: 15mm, top: 14mm, bottom: 17mm),
    footer: context small(line-of((1fr, auto), query(<footer>).map(found => found.value).join(), str(here().page()))),
  )
  masthead(doc)
  for section in doc.sections {
    section-head(section.title, section.points, marked-columns(doc.heads.len() == 5), doc.heads)
    for row in section.rows { if doc.worked { worked-row(row) } else { marked-row(row) } }
  }
  for note in doc.closing { block(above: 9pt, small(note)) }
}
