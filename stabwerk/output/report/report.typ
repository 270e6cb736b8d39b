#let report = json(bytes(sys.inputs.report))
#let blue = rgb("#1f4e79")
#let red = rgb("#b3261e")
#let grey = luma(90)

#set document(title: report.title)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 10pt, lang: report.lang)
#set par(spacing: 0.8em)
#let clipped(words) = if words.clusters().len() > 110 { words.clusters().slice(0, 110).join() + "…" } else { words }
#set page(
  paper: "a4",
  margin: (left: 23mm, right: 15mm, top: 23mm, bottom: 19mm),
  header: context {
    let begun = query(<chapter>).filter(one => one.location().page() <= here().page())
    let position = if begun.len() > 0 { begun.last().value.position } else { report.position }
    set text(size: 8.5pt, fill: grey)
    grid(columns: (3fr, 1fr), align: (left + bottom, right + bottom), clipped(report.project), clipped(position))
    v(-3pt)
    line(length: 100%, stroke: 0.4pt + grey)
  },
  footer: context {
    set text(size: 8.5pt, fill: grey)
    [#report.footer #h(1fr) #report.page #counter(page).display("1 / 1", both: true)]
  },
)
#show heading.where(level: 1): set text(size: 12pt, fill: blue)
#show heading.where(level: 1): set block(above: 1.3em, below: 0.6em)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 1.1em, below: 0.5em)
#show math.equation: set text(size: 9pt)

// A piece of a formula. One that is wider than the line is shrunk to fit.
#let piece(source, width) = {
  let shape = eval("$display(" + source + ")$")
  let full = {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    box(shape)
  }
  let needed = measure(full).width
  if needed > width { box(baseline: 35%, scale(width / needed * 100%, reflow: true, box(width: needed, full))) } else { full }
}

#let equation(line) = context {
  set par(leading: 0.55em, hanging-indent: 1.2em)
  let rows = line.rows.map(row => row.map(source => piece(source, 350pt)).join(sym.zws))
  par({
    if rows.len() > 1 { rows.map(box).join(h(1.6em, weak: true) + " ") } else { rows.first() }
    if line.conditions.len() > 0 {
      [#h(0.9em, weak: true) #text(size: 9pt, fill: grey)[#line.since#sym.wj~#sym.wj#line.conditions.map(source => piece(source, 325pt)).join([, ])]]
    }
  })
}

#let cell(given) = if given.kind == "text" { given.text } else if given.kind == "strong" {
  text(weight: "bold", fill: if given.failed { red } else { black }, given.text)
} else if given.kind == "math" { eval("$" + given.text + "$") } else {
  box(width: 75pt, height: 6.5pt, {
    place(rect(width: 60pt, height: 100%, fill: luma(232)))
    place(rect(width: 60pt * given.share, height: 100%, fill: if given.failed { red } else { blue }))
    place(dx: 60pt, dy: -1.5pt, line(angle: 90deg, length: 9.5pt, stroke: 0.6pt))
  })
}

#block(below: 0.7em, text(size: 17pt, weight: "bold", fill: blue, report.title))
#let numbered = false
#for item in report.blocks {
  if item.kind == "heading" {
    if item.level <= 2 { heading(level: item.level, numbering: if numbered { "1.1" }, item.text) } else if item.level == 3 {
      block(sticky: true, above: 0.9em, below: 0.45em, text(weight: "bold", size: 9.5pt, item.text))
    } else { block(sticky: true, above: 0.5em, below: 0.4em, text(size: 9pt, item.text)) }
  } else if item.kind == "paragraph" {
    par(text(size: if item.small { 8.5pt } else { 9.5pt }, item.text))
  } else if item.kind == "verdict" {
    let colour = if item.ok { rgb("#1b5e20") } else { red }
    block(width: 100%, inset: 9pt, above: 1em, below: 1.1em, stroke: (if item.ok { 0.8pt } else { 2pt }) + colour, fill: colour.lighten(94%))[
      #text(size: 13pt, weight: "bold", fill: colour, item.text) \ #item.detail
    ]
  } else if item.kind == "items" {
    set text(size: 9.5pt)
    list(..item.items)
  } else if item.kind == "table" {
    set text(size: if item.align.contains("R") or item.align.contains("W") or item.align.contains("S") { 8pt } else { 9pt }, hyphenate: true)
    let letters = item.align.clusters()
    block(breakable: item.cells.len() > 8 * letters.len(), table(
      columns: letters.map(letter => if letter == "W" { 2.4fr } else if letter in "LRS" { 1fr } else { auto }),
      align: letters.map(letter => horizon + if letter in "rR" { right } else { left }),
      inset: (x: 4.5pt, y: if item.align.contains("S") { 2.9pt } else { 3.2pt }),
      stroke: (_, y) => (bottom: if y == 0 and item.header.len() > 0 { 0.6pt } else { 0.25pt + luma(190) }),
      ..if item.header.len() > 0 { (table.header(..item.header.map(given => text(weight: "bold", cell(given)))),) },
      ..item.cells.map(cell),
    ))
  } else if item.kind == "equations" {
    block(above: 0.4em, grid(
      columns: (1fr, 112pt),
      align: (left + horizon, right + horizon),
      inset: (y: 3pt, x: 3pt),
      fill: (_, y) => if item.lines.at(y).verdict { luma(238) },
      ..item.lines.map(line => (
        grid.cell(breakable: false, equation(line)),
        grid.cell(breakable: false, par(leading: 0.3em, text(size: 6.8pt, fill: grey, line.clause))),
      )).flatten(),
    ))
  } else if item.kind == "picture" {
    let factor = calc.min(1, 487 / item.width, 660 / item.height)
    align(center, block(above: 0.4em, below: 0.4em, image(bytes(item.svg), format: "svg", width: item.width * factor * 1pt, alt: item.description)))
  } else if item.kind == "chapter" {
    numbered = false
    pagebreak(weak: true)
    counter(heading).update(0)
    block(below: 0.7em)[#metadata(item)<chapter>#text(size: 17pt, weight: "bold", fill: blue, item.text)]
  } else if item.kind == "contents" {
    context for one in query(<chapter>) {
      let name = if one.value.position == "" { one.value.text } else [#one.value.position: #one.value.text]
      block(spacing: 0.65em, link(one.location())[#name #box(width: 1fr, repeat(gap: 2pt)[.]) #one.location().page()])
    }
  } else {
    numbered = true
    pagebreak(weak: true)
  }
}
