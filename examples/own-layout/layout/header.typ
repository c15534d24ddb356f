#grid(
  columns: (2.4cm, 1fr), align: (horizon + left, horizon + right),
  Logo("<<logo>>"),
  [
    #block(below: 7pt, smallcaps[Institute of Mechanics, Example University])
    #block(below: 9pt)[<<course>>]
    #text(17.2pt, strong[<<title>><% if solution %>: <<words.solution>><% endif %>])
  ],
)
#Rule(1.6pt)
#Spread[<<name or words.student_id ~ " " ~ student_id>>][<<points_in_words>>]
<% if not solution %>
<% for note in notes %>
#Para(emph[<<note>>])
<% endfor %>
#SmallPrint[<<hand_in>>]
<% endif %>
