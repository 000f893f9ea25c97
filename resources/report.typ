// The layout of the PDF report. All content comes from report.json; only our own equations are evaluated.
#let report = json("report.json")
#let (ink, quiet, accent, hair) = (rgb("#1B1F24"), rgb("#5B636E"), rgb("#0B5A8C"), rgb("#C5CBD3"))
#let tones = (
  neutral: (accent, rgb("#EDF4F9")),
  good: (rgb("#00795A"), rgb("#E9F6F1")),
  bad: (rgb("#B8420A"), rgb("#FCEFE7")),
  warning: (rgb("#8A6000"), rgb("#FEF7E3")),
)
#let title = if report.title == "" { "Structural calculation" } else { report.title }

#set document(title: title, author: report.engineer)
#set text(font: ("Inter", "Droid Sans Fallback"), size: 9pt, fill: ink, lang: "en", ligatures: false, features: (calt: 0))
#set par(leading: 0.62em, spacing: 0.95em)
#show math.equation: set text(size: 10pt)
#set page(
  paper: if report.paper == "A4" { "a4" } else { "us-letter" },
  margin: (x: 19mm, top: 17mm, bottom: 15mm),
  header: context if here().page() > 1 {
    set text(size: 7.5pt, fill: quiet)
    let details = (report.job, report.engineer, report.date).filter(part => part != "")
    grid(columns: (3fr, 2fr), gutter: 1em, align: (left + bottom, right + bottom), title, details.join("  ·  "))
    v(-5pt)
    line(length: 100%, stroke: 0.5pt + hair)
  },
  footer: context {
    set text(size: 7.5pt, fill: quiet)
    [#report.program  ·  seed #report.seed  ·  numbers go into formulas in N and mm #h(1fr) Page #counter(page).display("1 of 1", both: true)]
  },
)
#set heading(numbering: "1.1")
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading: set block(above: 1.2em, below: 0.75em)
#show figure.caption: set text(size: 8pt, fill: quiet)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): it => {
  show figure.caption: caption => block(sticky: true, width: 100%, align(left, caption))
  it
}
#if report.attached {
  pdf.attach("project.toml", relationship: "source", mime-type: "application/toml", description: "The project file")
}

#let panel(tone, body) = block(
  width: 100%, inset: (x: 9pt, y: 7pt), spacing: 5pt,
  fill: tones.at(tone).at(1), stroke: (left: 2.5pt + tones.at(tone).at(0)), body,
)

// A long word gets places to break at, or it would run out of its cell.
#let breakable(cell) = cell.replace(regex("\S{28}"), found => found.text + "\u{200B}")

#let data-table(data) = {
  let count = data.header.len()
  let length(column) = calc.max(0, ..data.rows.map(row => row.at(column).clusters().len()))
  let lengths = range(count).map(length)
  let wordy = calc.max(..lengths) > 40
  let heading-word(column) = calc.max(..data.header.at(column).split(" ").map(word => word.clusters().len()))
  let columns = range(count).map(column => if not wordy {
    (calc.max(lengths.at(column), heading-word(column)) + 4) * 1fr
  } else if lengths.at(column) > 30 { calc.sqrt(lengths.at(column)) * 1fr } else { auto })
  show figure: set block(breakable: data.rows.len() > 14 or (wordy and data.rows.len() > 6))
  figure(kind: table, caption: data.caption, {
    set text(size: if count > 9 { 7.2pt } else { 8pt }, number-width: "tabular")
    table(
      columns: columns,
      inset: (x: 4pt, y: 2.8pt),
      align: (x, y) => (if data.numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
      stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.3pt + hair }),
      fill: (_, y) => if y > 0 and data.tones.at(y - 1) != none { tones.at(data.tones.at(y - 1)).at(1) },
      table.header(..data.header.map(cell => strong(breakable(cell)))),
      ..data.rows.flatten().map(breakable),
    )
  })
}

#let input-list(data) = grid(columns: data.columns.map(_ => 1fr), gutter: 4mm, ..data.columns.map(pairs => {
  set text(size: 7.5pt, number-width: "tabular")
  set par(leading: 0.45em)
  let pair(label, value) = if value == "" { strong(breakable(label)) } else {
    let is-long = (label + value).clusters().len() > 45
    grid(
      columns: if is-long { (2fr, 3fr) } else { (1fr, auto) }, gutter: 0.6em, align: (left, right),
      pad(left: 0.8em * label.matches("\u{2003}").len(), text(fill: quiet, breakable(label.trim()))), breakable(value),
    )
  }
  table(columns: 1fr, inset: (x: 0pt, y: 2.5pt), stroke: (_, _) => (bottom: 0.3pt + hair), ..pairs.map(cells => pair(..cells)))
}))

// The shapes of app/report/mathematics.py.
#let shapes(row) = row.map(shape => if shape.kind == "Text" {
  if shape.style == "sign" {
    let gap = h(if shape.text in ("·", "×") { 0.12em } else { 0.25em })
    gap + math.class("normal", shape.text) + gap
  } else if shape.style == "italic" { math.class("normal", math.italic(symbol(shape.text))) } else {
    math.class("normal", math.upright(shape.text))
  }
} else if shape.kind == "Fraction" {
  math.frac(shapes(shape.above), shapes(shape.below))
} else if shape.kind == "Root" {
  math.sqrt(shapes(shape.body))
} else if shape.kind == "Accent" {
  math.accent(shapes(shape.body), shape.mark)
} else if shape.kind == "Scripts" {
  math.attach(shapes(shape.base), br: shapes(shape.lower), tr: shapes(shape.upper))
} else {
  math.lr(math.class("opening", symbol(shape.left)) + shapes(shape.body) + math.class("closing", symbol(shape.right)))
}).join()

// As tall as its ink, and no wider than the line.
#let piece(row, room) = {
  let body = box({
    set text(top-edge: "bounds", bottom-edge: "bounds")
    math.equation(math.display(shapes(row)))
  })
  let width = measure(body).width
  if width > room { box(scale(room / width * 100%, reflow: true, body)) } else { body }
}

#let working(data) = layout(page => {
  show math.equation: set text(size: if data.dense { 8.2pt } else { 8.8pt })
  set par(leading: 0.4em)
  let room = page.width - 30mm
  let small(words) = text(size: 7pt, fill: quiet, words)
  let written(line) = par(hanging-indent: 4mm, {
    line.pieces.map(row => piece(row, room)).join([#sym.zws])
    if line.note != "" { h(0.8em, weak: true) + small(line.note) }
  })
  // Where two steps share a line, the first has its clause at the end of its own part.
  let needed(line) = measure(written(line)).width + measure(small(line.clause)).width + 7mm
  let row(body, beside, ..look) = block(
    width: 100%, spacing: 0pt, breakable: false, inset: (x: 2pt, y: if data.dense { 1.6pt } else { 1.9pt }), ..look,
    grid(columns: (1fr, auto), column-gutter: 3mm, align: horizon, body, beside),
  )
  let step(line) = row(written(line), small(line.clause))
  let waiting = data.lines.slice(0, data.lines.len() - int(data.outcome != "")).rev()
  let rows = ()
  while waiting.len() > 0 {
    let line = waiting.pop()
    rows.push(if data.dense and waiting.len() > 0 and needed(line) + needed(waiting.last()) < page.width {
      let first = calc.min(calc.max(page.width / 2, needed(line)), page.width - needed(waiting.last()))
      grid(columns: (first - 2mm, 1fr), column-gutter: 2mm, align: horizon, step(line), step(waiting.pop()))
    } else { step(line) })
  }
  if data.outcome != "" {
    let (edge, fill) = tones.at(data.tone)
    rows.push(row(written(data.lines.last()), text(size: 8pt, weight: "bold", fill: edge, data.outcome), fill: fill))
  }
  block(breakable: data.dense or data.lines.len() > 10, above: 0pt, below: 0pt, {
    block(sticky: true, below: 2pt, width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.5pt + ink), {
      text(size: 8.5pt, strong(breakable(data.title)))
      h(1fr)
      small(data.clause)
    })
    if data.given.len() > 0 {
      row(data.given.map(line => piece(line.pieces.join(), room)).join([, #h(0.3em)]), none, sticky: true)
    }
    // The outcome never stands alone on a page.
    for (index, body) in rows.enumerate() { block(spacing: 0pt, sticky: index == rows.len() - 2, body) }
  })
})

#let show-block(data) = {
  if data.kind == "paragraph" {
    block(sticky: data.text.ends-with(":"), par(data.text))
  } else if data.kind == "equation" {
    block(breakable: false, inset: (left: 1.2em), grid(
      columns: (1fr, auto), gutter: 1em, align: (left + horizon, right + horizon),
      { show math.equation: set align(left); eval("$ " + data.math + " $", mode: "markup") },
      text(size: 7.5pt, fill: quiet, data.source),
    ))
  } else if data.kind == "working" {
    block(above: 0.8em, below: 0.8em, working(data))
  } else if data.kind == "inputs" {
    input-list(data)
  } else if data.kind == "table" {
    block(above: 1.2em, below: 1.2em, data-table(data))
  } else {
    block(breakable: false, above: 1.2em, below: 1.2em, grid(
      columns: data.figures.map(_ => 1fr), gutter: 2mm,
      ..data.figures.map(item => figure(image(item.file, width: data.width * 1in), caption: item.caption)),
    ))
  }
}

#let answers(chapter) = {
  for row in chapter.cards {
    block(breakable: false, spacing: 5pt, grid(
      columns: row.map(card => calc.sqrt(calc.max(card.detail.len(), 60)) * 1fr), column-gutter: 5pt, inset: (x: 8pt, y: 6pt),
      ..row.map(card => {
        let (edge, fill) = tones.at(card.tone)
        grid.cell(fill: fill, stroke: (left: 2.5pt + edge), {
          set par(leading: 0.45em, spacing: 5.5pt)
          par(text(size: 7.5pt, fill: quiet, breakable(card.label)))
          par(text(size: 14pt, weight: "bold", fill: edge, breakable(card.value)) + h(0.6em) + card.beside)
          par(text(size: 7.5pt, breakable(card.detail)))
        })
      }),
    ))
  }
  for remark in chapter.remarks {
    set text(size: 8pt)
    if remark.tone == "neutral" { block(spacing: 7pt, remark.text) } else { panel(remark.tone, remark.text) }
  }
}

#let listed(title, sentences, colour) = if sentences.len() > 0 {
  set text(size: 8pt)
  set par(leading: 0.5em)
  block(sticky: true, above: 1.1em, below: 0.65em, text(fill: colour, strong(title)))
  list(spacing: 0.6em, ..sentences)
}

#let summary(chapter) = {
  answers(chapter)
  let caveats = {
    listed([Not checked], chapter.not_checked, ink)
    listed([Assumed], chapter.assumed, ink)
    listed([Warnings], chapter.warnings, tones.warning.at(0))
    if chapter.left_out != "" { block(above: 0.9em, text(size: 7pt, fill: quiet, chapter.left_out)) }
  }
  if chapter.beside {
    let picture = chapter.drawing.figures.first()
    block(above: 1em, grid(
      columns: (54fr, 46fr), gutter: 4mm, figure(image(picture.file, width: 100%), caption: picture.caption), caveats,
    ))
  } else {
    caveats
    if chapter.drawing != none { show-block(chapter.drawing) }
  }
  for checks in chapter.checks { show-block(checks) }
}

#let field(label, value) = [#text(size: 7pt, fill: quiet, label) \ #if value == "" [~] else { breakable(value) }]
#table(
  columns: (1fr,) * 4, stroke: 0.6pt + ink, inset: (x: 6pt, y: 5pt),
  table.cell(colspan: 3)[#text(size: 7pt, fill: quiet)[Project] \ #text(size: 15pt, weight: "bold", breakable(title))],
  table.cell(align: center + horizon, {
    if report.logo != none { image(report.logo, width: 100%, height: 12mm, fit: "contain") }
    if report.office != "" { strong(breakable(report.office)) } else if report.logo == none { text(fill: quiet)[Calculation report] }
  }),
  field("Job", report.job), field("Engineer", report.engineer), field("Checker", report.checker), field("Date", report.date),
  field("Program", report.program), field("Seed", str(report.seed)),
  field("Engineer's signature", ""), field("Checker's signature", ""),
)

#let front-matter = {
  if report.notes.trim() != "" {
    heading(level: 2, numbering: none, outlined: false)[The engineer's notes]
    for paragraph in report.notes.split("\n") { par(paragraph) }
  }
  if report.detail == "full" {
    block(above: 2em, breakable: report.chapters.len() > 4, outline(title: [Contents], target: heading.where(numbering: "1.1"), indent: auto))
  }
}

// A report on one case opens with that case's own summary.
#let is-single = report.chapters.len() == 1
#if not is-single {
  heading(numbering: none)[Summary]
  for chapter in report.chapters {
    block(sticky: true, above: 1.4em, below: 0.7em, {
      strong(chapter.title)
      let count = chapter.warnings.len()
      if count > 0 { text(fill: tones.warning.at(0))[#h(1fr) #count warning#if count > 1 [s] in its chapter] }
    })
    answers(chapter)
    listed([Not checked], chapter.not_checked, ink)
  }
  for comparison in report.comparisons { show-block(comparison) }
  front-matter
}

#for chapter in report.chapters {
  if not is-single and report.detail != "summary" { pagebreak() }
  heading(chapter.title)
  if is-single and report.detail != "calculation" { heading(level: 2)[Summary] }
  summary(chapter)
  if is-single { front-matter }
  for section in chapter.sections {
    heading(level: 2, section.title)
    for data in section.blocks { show-block(data) }
  }
}
