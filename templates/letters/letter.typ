// Every letter. The content arrives as JSON, so nothing that a user typed is read as markup.
#let letter = json(bytes(sys.inputs.letter))
#let is_public = letter.at("is_public", default: false)
#let navy = rgb("#132639")
#let grey = rgb("#53606f")

#set document(title: letter.reference + ": " + letter.subject, author: letter.operator)
#set text(font: "Libertinus Serif", size: 11pt, lang: "en")
#set par(spacing: 0.95em)
#set page(
  paper: "us-letter",
  margin: (x: 1.05in, top: 0.95in, bottom: 1in),
  header: align(right, text(size: 9pt, weight: "bold", fill: rgb("#a3231b"), {
    if letter.is_draft [DRAFT: NOT APPROVED OR ISSUED]
    if letter.is_demo [#h(1em) DEMO: FICTIONAL COMPANIES AND FIGURES]
  })),
  footer: context text(size: 9pt, fill: grey)[
    #letter.reference · #if is_public [Public] else [Confidential] #h(1fr) Page #counter(page).display("1 of 1", both: true)
  ],
)
#show heading: set text(size: 11.5pt, fill: navy)
#show heading: set block(above: 1.35em, below: 0.75em)

#let figures(block) = text(size: 9.5pt, layout(area => {
  let rows = block.rows
  if block.at("has_total", default: false) { rows.last() = rows.last().map(strong) }
  // Spare room is shared in proportion. Where there is none, the widest columns wrap.
  let widths = block.headers.map(strong).zip(..rows).map(column => measure(stack(..column)).width + 11pt)
  table(
    columns: widths.map(width => if widths.sum() < area.width { width.pt() * 1fr } else { auto }),
    align: (column, _) => if column < block.text_columns { left } else { right },
    stroke: (_, row) => (bottom: if row == 0 { 0.7pt + navy } else { 0.3pt + luma(190) }),
    inset: (x: 5pt, y: 4pt),
    table.header(..block.headers.map(strong)),
    ..rows.flatten(),
  )
}))

#text(size: 16pt, weight: "bold", fill: navy, letter.operator) \
#text(fill: grey)[Market power mitigation]
#v(-0.4em)
#line(length: 100%, stroke: 0.8pt + navy)
#grid(
  columns: (auto, 1fr),
  column-gutter: 1.5em,
  row-gutter: 0.65em,
  text(fill: grey)[Date], letter.date,
  text(fill: grey)[To], letter.addressee,
  text(fill: grey)[Reference], letter.reference,
  text(fill: grey)[Subject], strong(letter.subject),
)
#v(0.7em)

#for (number, part) in letter.blocks.enumerate(start: 1) {
  if part.kind == "heading" { heading(part.text) }
  // The last paragraph stays with the signature, which is then never alone on a page.
  if part.kind == "paragraph" { block(sticky: number == letter.blocks.len(), par(part.text)) }
  if part.kind == "bullets" { list(..part.items) }
  if part.kind == "table" { figures(part) }
}

#if letter.signed_by != "" {
  block(above: 1.8em, breakable: false)[
    Approved for #letter.operator by \
    #strong(letter.signed_by), #letter.signer_role
  ]
}
