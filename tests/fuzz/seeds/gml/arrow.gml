graph [
  directed 1
  node [ id 0 label "&#233;" ]
  node [ id 1 ]
  edge [ source 0 target 1 weight -1 graphics [ w 1 ] ]
]
