# A comment.
 border.left : 3
border.top:1
border.right: 2
border.bottom:4
horizontalTileMode: BorderImage.Repeat
verticalTileRule:"Round"
source: "checker.png"
